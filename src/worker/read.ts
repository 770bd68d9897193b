// The public functions that read in a worker. Each call starts one, and ends it with the reading.
import { type CountedColumns, checkCounting, type ValueCount } from "../records/filter/counts.js";
import type { Source } from "../records/input/source.js";
import type { WithCallbacks } from "../records/options/options.js";
import type { ObjectOf, OptionsFor, RowOf } from "../records/values/results.js";
import type { Table, TableOf } from "../records/values/typed/types.js";
import type { WorkerReadOptions } from "./options.js";
import { readInWorker } from "./remote-reading.js";

/**
 * `streamRows` in a worker. A `File` is read there; any other source is read here, as the worker asks for it.
 * The worker keeps a few batches ahead, and callbacks run on this thread, in their order among the batches.
 *
 * @example
 * for await (const rows of streamRows(input.files[0])) console.log(rows.length);
 * @throws {TypeError} for an option that cannot cross threads, such as `process`.
 */
export function streamRows<const Options extends WorkerReadOptions = object>(
  source: Source,
  options?: WithCallbacks<Options>,
): AsyncIterableIterator<RowOf<Options>[]>;
export function streamRows(source: Source, options: WorkerReadOptions = {}): AsyncIterableIterator<unknown[][]> {
  return readInWorker({ makes: "rows" }, source, options);
}

/** `streamObjects` in a worker, as this entry's `streamRows` reads. */
export function streamObjects<const Given extends object = object>(
  source: Source,
  options?: OptionsFor<Given, WorkerReadOptions>,
): AsyncIterableIterator<ObjectOf<Given>[]>;
export function streamObjects(source: Source, options: WorkerReadOptions = {}): AsyncIterableIterator<unknown[]> {
  return readInWorker({ makes: "objects" }, source, options);
}

/** `streamColumns` in a worker. Typed columns are transferred, and a text cell becomes a string when it is asked for. */
export function streamColumns<const Options extends WorkerReadOptions = object>(
  source: Source,
  options?: WithCallbacks<Options>,
): AsyncIterableIterator<TableOf<Options>>;
export function streamColumns(source: Source, options: WorkerReadOptions = {}): AsyncIterableIterator<Table> {
  return readInWorker({ makes: "columns" }, source, options);
}

/** `countRows` in a worker. */
export async function countRows(source: Source, options: WorkerReadOptions = {}): Promise<number> {
  let count = 0;
  for await (const [rows] of readInWorker<[number]>({ makes: "count" }, source, options)) count = rows;
  return count;
}

/** `countBy` in a worker. */
export async function countBy(
  source: Source,
  columns: CountedColumns,
  options: WorkerReadOptions = {},
): Promise<ValueCount[]> {
  const work = { makes: "counts", columns: [...checkCounting(columns, options)] } as const;
  const counts: ValueCount[] = [];
  for await (const some of readInWorker<ValueCount[]>(work, source, options)) counts.push(...some);
  return counts;
}
