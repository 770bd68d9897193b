// The public functions that read records.
import { type CountedColumns, checkCounting, type ValueCount, ValueCounter } from "./filter/counts.js";
import type { Chunk } from "./input/input.js";
import { refuseSource, type Source, sourceOpener } from "./input/source.js";
import type { ReadOptions, WithCallbacks } from "./options/options.js";
import { lastBatch, readSource, readWhole } from "./pipeline/drive.js";
import { Pipeline } from "./pipeline/pipeline.js";
import { type Batch, toBatch } from "./values/batch.js";
import type { RecordObject } from "./values/objects.js";
import type { ObjectOf, OptionsFor, RowOf } from "./values/results.js";
import type { Sink } from "./values/sink.js";
import { countSink, objectSink, rowSink, tableSink } from "./values/sinks.js";
import type { Table, TableOf } from "./values/typed/types.js";

/** Far fewer than a call may have. */
const MOST_ARGUMENTS = 1024;

/** One list that grew as records came would soon be old to the garbage collector, which then notes every store to it. */
function joined<Item>(batches: Item[][]): Item[] {
  if (batches.length <= 1) return batches[0] ?? [];
  const groups: Item[][] = [];
  for (let at = 0; at < batches.length; at += MOST_ARGUMENTS) {
    groups.push(batches[at].concat(...batches.slice(at + 1, at + MOST_ARGUMENTS)));
  }
  return joined(groups);
}

function stream<Made>(source: Source, options: ReadOptions, sink: Sink<Made>): AsyncIterableIterator<Made> {
  const pipeline = new Pipeline(options, sink);
  return readSource(sourceOpener(source), pipeline);
}

/**
 * Reads every record, the header line too, as an array of strings, or of values under `types`.
 *
 * @example
 * parseRows('id,note\n1,"a, b"\n'); // [["id", "note"], ["1", "a, b"]]
 * @throws {ParseError} for the first bad record, unless `onError` is given.
 * @throws {TypeError} naming a wrong option.
 */
export function parseRows<const Options extends ReadOptions = object>(
  input: Chunk,
  options?: WithCallbacks<Options>,
): RowOf<Options>[];
export function parseRows(input: Chunk, options: ReadOptions = {}): unknown[][] {
  refuseSource(input, "Rows");
  return joined(readWhole(input, options, rowSink()));
}

/**
 * Reads every record as an object, with the header's names as its keys. It fails as `parseRows` does.
 * The objects' type follows from the options. `parseObjects<Order>(text)` states it instead, and checks nothing.
 *
 * @example
 * parseObjects("id,note\n1,hi\n"); // [{ id: "1", note: "hi" }]
 */
export function parseObjects<const Given extends object = object>(
  input: Chunk,
  options?: OptionsFor<Given>,
): ObjectOf<Given>[];
export function parseObjects(input: Chunk, options: ReadOptions = {}): RecordObject[] {
  refuseSource(input, "Objects");
  return joined(readWhole(input, options, objectSink()));
}

/**
 * Reads the records as typed columns. A column that `types` does not name gets the type that holds the values of
 * all its cells, which may be text.
 *
 * @example
 * parseColumns("zip,price\n00501,1.5\n10001,2\n").column("price").values; // Float64Array [1.5, 2]
 * @throws {ParseError} for the first bad record, unless `onError` is given. One with a cell that does not fit
 * the type in `types` is a `type-mismatch`.
 * @throws {TypeError} naming a wrong option.
 */
export function parseColumns<const Options extends ReadOptions = object>(
  input: Chunk,
  options?: WithCallbacks<Options>,
): TableOf<Options>;
export function parseColumns(input: Chunk, options: ReadOptions = {}): Table {
  refuseSource(input, "Columns");
  return readWhole(input, options, tableSink())[0];
}

/**
 * `parseRows` for a source of any size, in batches. The source is pulled only as fast as the batches are read,
 * and is let go after an early exit, an error or an abort. All records before a bad one are given first.
 *
 * @example
 * for await (const rows of streamRows(await fetch(url))) console.log(rows.length);
 */
export function streamRows<const Options extends ReadOptions = object>(
  source: Source,
  options?: WithCallbacks<Options>,
): AsyncIterableIterator<RowOf<Options>[]>;
export function streamRows(source: Source, options: ReadOptions = {}): AsyncIterableIterator<unknown[][]> {
  return stream(source, options, rowSink());
}

/** `parseObjects` for a source of any size, in batches, as `streamRows` reads it. */
export function streamObjects<const Given extends object = object>(
  source: Source,
  options?: OptionsFor<Given>,
): AsyncIterableIterator<ObjectOf<Given>[]>;
export function streamObjects(source: Source, options: ReadOptions = {}): AsyncIterableIterator<RecordObject[]> {
  return stream(source, options, objectSink());
}

/**
 * `parseColumns` for a source of any size, as a table for each batch. The first 1,000 records decide the
 * types, and a later cell that does not fit makes its record a bad one.
 *
 * @example
 * for await (const table of streamColumns(await fetch(url))) console.log(table.length);
 */
export function streamColumns<const Options extends ReadOptions = object>(
  source: Source,
  options?: WithCallbacks<Options>,
): AsyncIterableIterator<TableOf<Options>>;
export function streamColumns(source: Source, options: ReadOptions = {}): AsyncIterableIterator<Table> {
  return stream(source, options, tableSink());
}

/** As `streamRows`, but a field becomes a string only when it is asked for. */
export function streamBatches(source: Source, options: ReadOptions = {}): AsyncIterableIterator<Batch> {
  if (options?.types !== undefined)
    throw new TypeError("types cannot be used with batches, which hold text; use streamColumns");
  return stream(source, options, { shape: "rows", takesHeader: false, takeText: toBatch });
}

/**
 * The number of rows that `streamRows` would give, the header line included, without making them.
 *
 * @example
 * await countRows('a\n"b\nc"\n'); // 2
 */
export async function countRows(source: Source, options: ReadOptions = {}): Promise<number> {
  const pipeline = new Pipeline(options, countSink(false));
  await lastBatch(readSource(sourceOpener(source), pipeline));
  return pipeline.rows;
}

/**
 * How many records have each value of a column, or each combination of the values of several. The most frequent
 * come first. Memory grows only with the distinct values.
 *
 * @example
 * await countBy("id,city\n1,Oslo\n2,Rome\n3,Rome\n", "city"); // [{ values: ["Rome"], count: 2 }, { values: ["Oslo"], count: 1 }]
 * @throws {ParseError} as `streamObjects` does, and `too-large` past two million distinct values.
 */
export async function countBy(
  source: Source,
  columns: CountedColumns,
  options: ReadOptions = {},
): Promise<ValueCount[]> {
  const counter = new ValueCounter();
  await lastBatch(stream(source, options, counter.sink(checkCounting(columns, options))));
  return counter.results();
}
