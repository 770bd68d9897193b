// The sinks that give rows, objects, tables and counts.
import { type RecordObject, toObjects } from "./objects.js";
import { toRows } from "./rows.js";
import type { Sink } from "./sink.js";
import { toTypedObjects, toTypedRows } from "./typed/records.js";
import { toTable } from "./typed/table.js";
import type { Table } from "./typed/types.js";

export function rowSink(): Sink<unknown[][]> {
  return { shape: "rows", takesHeader: false, takeText: toRows, takeTyped: toTypedRows };
}

export function objectSink(): Sink<RecordObject[]> {
  const takeChecked = (outputs: unknown[]): RecordObject[] => outputs as RecordObject[];
  return { shape: "objects", takesHeader: true, takeText: toObjects, takeTyped: toTypedObjects, takeChecked };
}

export function tableSink(): Sink<Table> {
  return { shape: "columns", takesHeader: true, takeTyped: toTable };
}

/** Makes nothing. The count is the pipeline's `rows`. */
export function countSink(takesHeader: boolean): Sink<never> {
  return { shape: "rows", takesHeader, countsOnly: true };
}
