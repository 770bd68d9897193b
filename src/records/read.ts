// The public functions that read records.
import { toTypedObjects, toTypedRows } from "./columns/records.js";
import { readTyped, TypedReader } from "./columns/typed-reader.js";
import { readSource, readWhole } from "./drive.js";
import type { Chunk } from "./input/input.js";
import { type Given, hasTypes, type ReadOptions } from "./options.js";
import { RecordReader } from "./reader.js";
import type { ObjectOf, RowOf } from "./results.js";
import type { Run } from "./run.js";
import { type Batch, toBatch } from "./shapes/batch.js";
import { addObjects, type Named } from "./shapes/objects.js";
import { addRows, type Row } from "./shapes/rows.js";
import type { Source } from "./source.js";

export function batchOf<Item>(add: (run: Run, out: Item[]) => void): (run: Run) => Item[] {
  return (run) => {
    const items: Item[] = [];
    add(run, items);
    return items;
  };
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
  options?: Given<Options>,
): RowOf<Options>[];
export function parseRows(input: Chunk, options: ReadOptions = {}): unknown[][] {
  if (hasTypes(options)) return toTypedRows(readTyped(input, options, "rows"));
  const rows: Row[] = [];
  readWhole(input, new RecordReader(options, { takesHeader: false }), (run) => addRows(run, rows));
  return rows;
}

/**
 * Reads every record as an object, with the header's names as its keys. It fails as `parseRows` does.
 *
 * @example
 * parseObjects("id,note\n1,hi\n"); // [{ id: "1", note: "hi" }]
 */
export function parseObjects<const Options extends ReadOptions = object>(
  input: Chunk,
  options?: Given<Options>,
): ObjectOf<Options>[];
export function parseObjects(input: Chunk, options: ReadOptions = {}): Named[] {
  if (hasTypes(options)) return toTypedObjects(readTyped(input, options, "objects"));
  const objects: Named[] = [];
  readWhole(input, new RecordReader(options, { takesHeader: true }), (run) => addObjects(run, objects));
  return objects;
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
  options?: Given<Options>,
): AsyncIterableIterator<RowOf<Options>[]>;
export function streamRows(source: Source, options: ReadOptions = {}): AsyncIterableIterator<unknown[][]> {
  if (hasTypes(options)) return readSource(source, new TypedReader(options, "rows", "stream"), toTypedRows);
  return readSource(source, new RecordReader(options, { takesHeader: false }), batchOf(addRows));
}

/** `parseObjects` for a source of any size, in batches, as `streamRows` reads it. */
export function streamObjects<const Options extends ReadOptions = object>(
  source: Source,
  options?: Given<Options>,
): AsyncIterableIterator<ObjectOf<Options>[]>;
export function streamObjects(source: Source, options: ReadOptions = {}): AsyncIterableIterator<Named[]> {
  if (hasTypes(options)) return readSource(source, new TypedReader(options, "objects", "stream"), toTypedObjects);
  return readSource(source, new RecordReader(options, { takesHeader: true }), batchOf(addObjects));
}

/** As `streamRows`, but a field becomes a string only when it is asked for. */
export function streamBatches(source: Source, options: ReadOptions = {}): AsyncIterableIterator<Batch> {
  if (hasTypes(options)) throw new TypeError("types cannot be used with batches, which hold text; use streamColumns");
  return readSource(source, new RecordReader(options, { takesHeader: false }), toBatch);
}

/**
 * The number of rows that `streamRows` would give, the header line included, without making them.
 *
 * @example
 * await countRows('a\n"b\nc"\n'); // 2
 */
export async function countRows(source: Source, options: ReadOptions = {}): Promise<number> {
  if (hasTypes(options)) {
    // A record that does not fit its types is no row.
    const typed = new TypedReader(options, "rows", "stream");
    await readSource(source, typed, () => undefined).next();
    return typed.rows;
  }
  const reader = new RecordReader(options, { takesHeader: false, countsOnly: true });
  await readSource(source, reader, () => undefined).next();
  return reader.rows;
}
