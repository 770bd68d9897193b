// The public functions that read files.
import { type CountedColumns, checkCounting, type ValueCount, ValueCounter } from "../records/filter/counts.js";
import { checkReadOptions, type ReadOptions, type WithCallbacks } from "../records/options/options.js";
import { lastBatch } from "../records/pipeline/drive.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { forPreview } from "../records/preview.js";
import type { RecordObject } from "../records/values/objects.js";
import type { ObjectOf, OptionsFor, RowOf } from "../records/values/results.js";
import type { Sink } from "../records/values/sink.js";
import { countSink, objectSink, rowSink, tableSink } from "../records/values/sinks.js";
import { PartJoiner } from "../records/values/typed/parts.js";
import type { Table, TableOf } from "../records/values/typed/types.js";
import { DelimitedReader } from "../split/delimited-reader.js";
import { fromFile, readFile } from "./file-source.js";
import { type InputFile, withFile } from "./input-file.js";
import { type ByteRange, checkPath, type FileOptions, takeFileOptions } from "./options.js";
import { partition } from "./partition.js";
import { readText, type TextOptions } from "./text-file.js";
import { columnsJob, countByJob, countJob } from "./threads/jobs.js";

export type FileReadOptions = ReadOptions & FileOptions;

function streamFile<Batch>(path: string | URL, all: FileReadOptions, sink: Sink<Batch>): AsyncIterableIterator<Batch> {
  return fromFile(path, all, (file, options, fileOptions) => readFile(file, new Pipeline(options, sink), fileOptions));
}

/**
 * `streamRows` for a file, which may be gzip. It is closed however the reading ends.
 *
 * @example
 * for await (const rows of streamFileRows("orders.csv.gz")) console.log(rows.length);
 */
export function streamFileRows<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: WithCallbacks<Options>,
): AsyncIterableIterator<RowOf<Options>[]>;
export function streamFileRows(path: string | URL, options: FileReadOptions = {}): AsyncIterableIterator<unknown[][]> {
  return streamFile(path, options, rowSink());
}

/** `streamObjects` for a file, as `streamFileRows` reads it. */
export function streamFileObjects<const Given extends object = object>(
  path: string | URL,
  options?: OptionsFor<Given, FileReadOptions>,
): AsyncIterableIterator<ObjectOf<Given>[]>;
export function streamFileObjects(
  path: string | URL,
  options: FileReadOptions = {},
): AsyncIterableIterator<RecordObject[]> {
  return streamFile(path, options, objectSink());
}

/** `streamColumns` for a file, as `streamFileRows` reads it. */
export function streamFileColumns<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: WithCallbacks<Options>,
): AsyncIterableIterator<TableOf<Options>>;
export function streamFileColumns(path: string | URL, options: FileReadOptions = {}): AsyncIterableIterator<Table> {
  return streamFile(path, options, tableSink());
}

async function readParts(
  file: InputFile,
  options: ReadOptions,
  fileOptions: FileOptions,
  keepsText: boolean,
): Promise<PartJoiner> {
  const { start = 0, end = Infinity } = fileOptions.range ?? {};
  const isSized = file.isSeekable && options.maxRows === undefined && !options.where;
  const joiner = new PartJoiner(isSized ? Math.min(file.size as number, end) - start : 0, keepsText);
  const sink: Sink<never> = { shape: "columns", takesHeader: true, takeTyped: (batch) => void joiner.add(batch) };
  const pipeline = new Pipeline(options, sink, "part");
  await lastBatch(readFile(file, pipeline, fileOptions, columnsJob(pipeline, joiner)));
  return joiner;
}

/**
 * `parseColumns` for a file, which may be gzip. Threads share a large one.
 *
 * @example
 * (await readFileColumns("orders.csv")).column("price").values; // Float64Array
 */
export function readFileColumns<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: WithCallbacks<Options>,
): Promise<TableOf<Options>>;
export async function readFileColumns(path: string | URL, options: FileReadOptions = {}): Promise<Table> {
  const [fileOptions, readOptions] = takeFileOptions(options);
  checkReadOptions(readOptions);
  return withFile(checkPath(path), async (file) => {
    const table = (await readParts(file, readOptions, fileOptions, !file.isSeekable)).table(readOptions);
    if (table) return table;
    // Everything has been reported once.
    const quiet = { ...forPreview(readOptions), types: readOptions.types, where: readOptions.where };
    return (await readParts(file, quiet, fileOptions, true)).table(readOptions) as Table;
  });
}

/** `countRows` for a file, the header line included. Threads share a large one. */
export async function countFileRows(path: string | URL, options: FileReadOptions = {}): Promise<number> {
  const [fileOptions, readOptions] = takeFileOptions(options);
  const pipeline = new Pipeline(readOptions, countSink(false));
  await withFile(checkPath(path), (file) => lastBatch(readFile(file, pipeline, fileOptions, countJob(pipeline))));
  return pipeline.rows;
}

/** `countBy` for a file. Threads share a large one. */
export async function countFileBy(
  path: string | URL,
  columns: CountedColumns,
  options: FileReadOptions = {},
): Promise<ValueCount[]> {
  const [fileOptions, readOptions] = takeFileOptions(options);
  const list = checkCounting(columns, readOptions);
  const counter = new ValueCounter();
  const pipeline = new Pipeline(readOptions, counter.sink(list));
  await withFile(checkPath(path), (file) =>
    lastBatch(readFile(file, pipeline, fileOptions, countByJob(counter, list))),
  );
  return counter.results();
}

/**
 * Cuts a file between records into ranges of about equal size, for the `range` option. Each holds a record at
 * least, so there may be fewer than `parts`. Read them with the same options.
 *
 * @throws {TypeError} for a pipe or a gzip file.
 */
export async function partitionFile(
  path: string | URL,
  parts: number,
  options: ReadOptions = {},
): Promise<ByteRange[]> {
  checkReadOptions(options);
  return withFile(checkPath(path), (file) => partition(file, parts, options));
}

/** A `DelimitedReader` on a file's text, which is unpacked and decoded as records are. */
export async function openDelimitedReader(
  path: string | URL,
  delimiters?: string,
  options: TextOptions = {},
): Promise<DelimitedReader> {
  return new DelimitedReader(await withFile(checkPath(path), (file) => readText(file, options)), delimiters);
}

/** A file's lines that are not empty once blanks are trimmed from both ends. */
export async function readFileLines(path: string | URL, options: TextOptions = {}): Promise<string[]> {
  return (await openDelimitedReader(path, undefined, options)).lines();
}
