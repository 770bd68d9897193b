// The public functions that read columns.
import { readSource } from "../drive.js";
import type { Chunk } from "../input/input.js";
import type { Given, ReadOptions } from "../options.js";
import type { Source } from "../source.js";
import { toTable } from "./table.js";
import { readTyped, TypedReader } from "./typed-reader.js";
import type { Table, TableOf } from "./types.js";

/**
 * Reads the records as typed columns. A column that `types` does not name gets the type that holds all of
 * its cells with nothing lost, which may be text.
 *
 * @example
 * parseColumns("zip,price\n00501,1.5\n10001,2\n").column("price").values; // Float64Array [1.5, 2]
 * @throws {ParseError} for the first bad record, unless `onError` is given. One with a cell that does not fit
 * the type in `types` is a `type-mismatch`.
 * @throws {TypeError} naming a wrong option.
 */
export function parseColumns<const Options extends ReadOptions = object>(
  input: Chunk,
  options?: Given<Options>,
): TableOf<Options>;
export function parseColumns(input: Chunk, options: ReadOptions = {}): Table {
  return toTable(readTyped(input, options, "columns"));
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
  options?: Given<Options>,
): AsyncIterableIterator<TableOf<Options>>;
export function streamColumns(source: Source, options: ReadOptions = {}): AsyncIterableIterator<Table> {
  return readSource(source, new TypedReader(options, "columns", "stream"), toTable);
}
