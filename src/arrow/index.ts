// runecut/arrow: typed columns as Apache Arrow.

import type { Table as ArrowTable } from "apache-arrow";
import { type Source, sourceOpener } from "../records/input/source.js";
import type { ReadOptions } from "../records/options/options.js";
import { readSource, releasing } from "../records/pipeline/drive.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { tableSink } from "../records/values/sinks.js";
import type { Table } from "../records/values/typed/types.js";
import { toRecordBatch } from "./batch.js";
import { IpcWriter } from "./ipc.js";
import { loadArrow } from "./library.js";

/**
 * The table as an apache-arrow table, which shares the `values` of its number and bigint columns.
 *
 * @example
 * const arrowTable = await toArrow(parseColumns("price\n1.5\n"));
 * @throws {Error} that says what to install, if apache-arrow is missing.
 */
export async function toArrow(table: Table): Promise<ArrowTable> {
  if (typeof table?.column !== "function") throw new TypeError("table must come from parseColumns or streamColumns");
  const arrow = await loadArrow();
  return new arrow.Table(toRecordBatch(arrow, table));
}

/**
 * Reads a source as `streamColumns` does, and gives the bytes of an Arrow IPC stream. Its schema is fixed by the
 * first 1,000 records: a column with no value in them is text.
 *
 * @example
 * await pipeline(streamArrow(createReadStream("orders.csv")), createWriteStream("orders.arrows"));
 */
export function streamArrow(source: Source, options: ReadOptions = {}): AsyncIterableIterator<Uint8Array> {
  const tables = readSource(sourceOpener(source), new Pipeline(options, tableSink(), "schema"));
  async function* write(): AsyncGenerator<Uint8Array, void, undefined> {
    try {
      const writer = new IpcWriter(await loadArrow(), "stream");
      for await (const table of tables) yield writer.write(table);
      yield writer.end();
    } finally {
      await tables.return?.();
    }
  }
  return releasing(write(), () => tables.return?.());
}
