// The public functions that read files.
import { BOOLEAN, checkOptions, oneOf } from "../errors/options.js";
import { toTypedObjects, toTypedRows } from "../records/columns/records.js";
import { toTable } from "../records/columns/table.js";
import { type Shape, type TypedBatch, Typer, useFor } from "../records/columns/typer.js";
import type { Table, TableOf } from "../records/columns/types.js";
import { checkReadOptions, type Given, hasTypes, type ReadOptions } from "../records/options.js";
import { batchOf } from "../records/read.js";
import type { Use } from "../records/reader.js";
import type { ObjectOf, RowOf } from "../records/results.js";
import type { Run } from "../records/run.js";
import { addObjects, type Named } from "../records/shapes/objects.js";
import { addRows } from "../records/shapes/rows.js";
import { escapedFormulas } from "../records/write/format.js";
import { DelimitedReader } from "../split/delimited-reader.js";
import { readColumns } from "./columns.js";
import { previewNames } from "./convert/columns.js";
import { Conversion } from "./convert/conversion.js";
import { type ConvertSettings, isDelimited, type OutputFormat } from "./convert/settings.js";
import { InputFile, withFile } from "./input-file.js";
import { type ByteRange, checkPath, type FileOptions, takeFileOptions, withFileDefaults } from "./options.js";
import { partition } from "./partition.js";
import { Reading } from "./reading.js";
import { readText, type TextOptions } from "./text-file.js";
import { typedEvents } from "./typed.js";

export type FileReadOptions = ReadOptions & FileOptions;

export interface ConvertOptions extends ReadOptions, FileOptions {
  /** Default `"jsonl"`. Records are objects, or arrays with `header: false`. */
  readonly to?: OutputFormat;
  /** In CSV and TSV, puts `'` before each cell that a spreadsheet would run. Default `true`. */
  readonly escapeFormulas?: boolean;
}

/** Checks the arguments at once, but opens the file only when the first item is asked for. */
function streamFile<Item>(
  path: string | URL,
  allOptions: FileReadOptions,
  use: Use,
  itemsOf: (reading: Reading, file: InputFile) => AsyncIterable<Item>,
): AsyncIterableIterator<Item> {
  checkPath(path);
  const [fileOptions, options] = takeFileOptions(allOptions);
  checkReadOptions(options);
  return (async function* (): AsyncGenerator<Item, void, undefined> {
    const file = new InputFile(path);
    try {
      yield* itemsOf(await Reading.open(file, options, use, fileOptions), file);
    } finally {
      file.close();
    }
  })();
}

function batches<Batch>(build: (run: Run) => Batch): (reading: Reading) => AsyncIterable<Batch> {
  return async function* (reading) {
    for await (const run of reading.events()) if (typeof run !== "string") yield build(run);
  };
}

function typedBatches<Batch>(
  shape: Shape,
  build: (batch: TypedBatch) => Batch,
): (reading: Reading) => AsyncIterable<Batch> {
  return async function* (reading) {
    for await (const event of typedEvents(reading, new Typer(reading.reader, shape, "stream"))) {
      if (typeof event !== "string") yield build(event.batch);
    }
  };
}

/**
 * `streamRows` for a file, which may be gzip. It is closed however the reading ends.
 *
 * @example
 * for await (const rows of streamFileRows("orders.csv.gz")) console.log(rows.length);
 */
export function streamFileRows<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: Given<Options>,
): AsyncIterableIterator<RowOf<Options>[]>;
export function streamFileRows(path: string | URL, options: FileReadOptions = {}): AsyncIterableIterator<unknown[][]> {
  if (hasTypes(options)) return streamFile(path, options, useFor("rows"), typedBatches("rows", toTypedRows));
  return streamFile(path, options, { takesHeader: false }, batches(batchOf(addRows)));
}

/** `streamObjects` for a file, as `streamFileRows` reads it. */
export function streamFileObjects<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: Given<Options>,
): AsyncIterableIterator<ObjectOf<Options>[]>;
export function streamFileObjects(path: string | URL, options: FileReadOptions = {}): AsyncIterableIterator<Named[]> {
  if (hasTypes(options)) return streamFile(path, options, useFor("objects"), typedBatches("objects", toTypedObjects));
  return streamFile(path, options, { takesHeader: true }, batches(batchOf(addObjects)));
}

/** `streamColumns` for a file, as `streamFileRows` reads it. */
export function streamFileColumns<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: Given<Options>,
): AsyncIterableIterator<TableOf<Options>>;
export function streamFileColumns(path: string | URL, options: FileReadOptions = {}): AsyncIterableIterator<Table> {
  return streamFile(path, options, useFor("columns"), typedBatches("columns", toTable));
}

/**
 * `parseColumns` for a file, which may be gzip. Threads share a large one.
 *
 * @example
 * (await readFileColumns("orders.csv")).column("price").values; // Float64Array
 */
export function readFileColumns<const Options extends FileReadOptions = object>(
  path: string | URL,
  options?: Given<Options>,
): Promise<TableOf<Options>>;
export async function readFileColumns(path: string | URL, options: FileReadOptions = {}): Promise<Table> {
  const [fileOptions, readOptions] = takeFileOptions(options);
  return withFile(checkPath(path), async (file) =>
    readColumns(await Reading.open(file, readOptions, useFor("columns"), fileOptions)),
  );
}

/** `countRows` for a file, the header line included. Threads share a large one. */
export async function countFileRows(path: string | URL, options: FileReadOptions = {}): Promise<number> {
  const [fileOptions, readOptions] = takeFileOptions(options);
  return withFile(checkPath(path), async (file) =>
    (await Reading.open(file, readOptions, { takesHeader: false, countsOnly: true }, fileOptions)).count(),
  );
}

async function* convert(reading: Reading, file: InputFile, settings: ConvertSettings): AsyncIterable<Uint8Array> {
  const { reader } = reading;
  const names = isDelimited(settings) && !settings.arrays ? await previewNames(file, reader.options) : undefined;
  const chunks: Uint8Array[] = [];
  const conversion = new Conversion({ ...settings, names }, (piece) => chunks.push(Buffer.from(piece as Uint8Array)));
  for await (const records of conversion.events(reading)) {
    if (typeof records !== "string") conversion.take(records);
    yield* chunks.splice(0);
  }
  conversion.end();
  yield* chunks;
  if (conversion.formulas > 0) reader.options.onWarning?.(escapedFormulas(conversion.formulas));
}

/**
 * Converts a file to JSON Lines, JSON, CSV or TSV, as chunks of UTF-8. Threads share a large one.
 *
 * @example
 * await pipeline(convertFile("orders.csv", { to: "jsonl" }), createWriteStream("orders.jsonl"));
 */
export function convertFile(path: string | URL, options: ConvertOptions = {}): AsyncIterableIterator<Uint8Array> {
  const { to = "jsonl", escapeFormulas = true, ...rest } = options;
  checkOptions({ to, escapeFormulas }, { to: oneOf("jsonl", "json", "csv", "tsv"), escapeFormulas: BOOLEAN });
  const settings = { to, escapeFormulas, arrays: rest.header === false, forTerminal: false };
  return streamFile(path, rest, { takesHeader: true }, (reading, file) => convert(reading, file, settings));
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
  return withFile(checkPath(path), (file) => partition(file, parts, withFileDefaults(options)));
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
