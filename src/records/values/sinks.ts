// The sinks that give rows, objects, tables and counts.
import { addObjects, type RecordObject } from "./objects.js";
import { addRows, type Row } from "./rows.js";
import type { Sink } from "./sink.js";
import { toTypedObjects, toTypedRows } from "./typed/records.js";
import { toTable } from "./typed/table.js";
import type { Table } from "./typed/types.js";

/** With `kept`, every batch is that list, made longer. */
export function rowSink(kept?: Row[]): Sink<unknown[][]> {
  return { shape: "rows", takesHeader: false, takeText: (span) => addRows(span, kept ?? []), takeTyped: toTypedRows };
}

/** As `rowSink`. */
export function objectSink(kept?: RecordObject[]): Sink<RecordObject[]> {
  return {
    shape: "objects",
    takesHeader: true,
    takeText: (span) => addObjects(span, kept ?? []),
    takeTyped: toTypedObjects,
    takeChecked(outputs) {
      for (const output of outputs) kept?.push(output as RecordObject);
      return kept ?? (outputs as RecordObject[]);
    },
  };
}

export function tableSink(): Sink<Table> {
  return { shape: "columns", takesHeader: true, takeTyped: toTable };
}

/** Makes nothing. The count is the pipeline's `rows`. */
export function countSink(takesHeader: boolean): Sink<never> {
  return { shape: "rows", takesHeader, countsOnly: true };
}
