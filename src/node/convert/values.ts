// The general way from records to values, which serves every format and option.
import type { Place } from "../../errors/position.js";
import { rowsOf } from "../../records/columns/records.js";
import type { TypedBatch } from "../../records/columns/typer.js";
import type { KeyHeader } from "../../records/keys.js";
import type { Layout } from "../../records/run.js";
import { keyedObject } from "../../records/shapes/objects.js";
import type { Cell } from "../../records/write/cells.js";

/** A `Run`, or its like with typed values. */
export interface Records {
  readonly layout: Layout;
  readonly from: number;
  readonly to: number;
  /** As they stand on the line. */
  fields(row: number): Cell[];
  /** By column. */
  record(row: number): Cell[];
  place(row: number): Place;
}

/** `place` finds a record by its number in the block. */
export function typedRecords({ sheets, typing }: TypedBatch, place: (row: number) => Place): Records[] {
  return sheets.map((sheet) => {
    const layout = sheet.layout as Layout;
    const rows = rowsOf(sheet, typing);
    return {
      layout,
      from: 0,
      to: rows.length,
      fields: (row) => rows[row],
      record: (row) => (sheet.keys ? (layout.header as KeyHeader).arrange(rows[row] as string[]) : rows[row]),
      place: (row) => place(sheet.from + sheet.start + row),
    };
  });
}

export function cellsOf(records: Records, row: number, arrays: boolean): Cell[] {
  return arrays && !records.layout.selection ? records.fields(row) : records.record(row);
}

/** The entries of a record of keys and values, in the line's order, which an object would not keep for "1". */
export function keyedEntries(records: Records, row: number): [string, unknown][] {
  const { layout } = records;
  const pairs = records.fields(row);
  const object = keyedObject(layout, pairs);
  let keys = layout.selection?.names ?? Object.keys(object);
  if (!layout.selection && /^\d/.test(keys[0] ?? "")) {
    keys = [...new Set(pairs.flatMap((field, at) => (at % 2 ? [] : [`${field ?? ""}`])))];
  }
  return keys.map((key) => [key, object[key]]);
}
