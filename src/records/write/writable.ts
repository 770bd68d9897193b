// The general way from records to values, which serves every format and option.

import type { Place } from "../../errors/position.js";
import type { KeyHeader } from "../header/keys.js";
import type { RecordLayout } from "../header/span.js";
import { keyedObject } from "../values/objects.js";
import type { Sink } from "../values/sink.js";
import { rowsOf } from "../values/typed/records.js";
import type { Shape, TypedBatch } from "../values/typed/type-stage.js";
import type { Cell } from "./cells.js";

/** A `RecordSpan`, or its like with typed values. */
export interface WritableRecords {
  readonly layout: RecordLayout;
  readonly from: number;
  readonly to: number;
  /** As they stand on the line. */
  fields(row: number): Cell[];
  /** By column. */
  record(row: number): Cell[];
  place(row: number): Place;
}

/** `place` finds a record by its number in the block. */
function typedRecords({ grids, columnTypes }: TypedBatch, place: (row: number) => Place): WritableRecords[] {
  return grids.map((grid) => {
    const layout = grid.layout as RecordLayout;
    const rows = rowsOf(grid, columnTypes);
    return {
      layout,
      from: 0,
      to: rows.length,
      fields: (row) => rows[row],
      record: (row) => (grid.keys ? (layout.header as KeyHeader).arrange(rows[row] as string[]) : rows[row]),
      place: (row) => place(grid.from + grid.start + row),
    };
  });
}

/**
 * A sink that hands records to `take`, typed or not. `shape` says how logfmt's keys are laid out. Each batch is only
 * a sign that there may be new output.
 */
export function writingSink(shape: Shape, take: (records: WritableRecords) => void): Sink<true> {
  return {
    shape,
    takesHeader: true,
    takeText(span) {
      take(span);
      return true;
    },
    takeTyped(batch, place) {
      for (const records of typedRecords(batch, place)) take(records);
      return true;
    },
  };
}

export function cellsOf(records: WritableRecords, row: number, arrays: boolean): Cell[] {
  return arrays && !records.layout.selection ? records.fields(row) : records.record(row);
}

/** The entries of a record of keys and values, in the line's order, which an object would not keep for "1". */
export function keyedEntries(records: WritableRecords, row: number): [string, unknown][] {
  const { layout } = records;
  const pairs = records.fields(row);
  const object = keyedObject(layout, pairs);
  let keys = layout.selection?.names ?? Object.keys(object);
  if (!layout.selection && /^\d/.test(keys[0] ?? "")) {
    keys = [...new Set(pairs.flatMap((field, at) => (at % 2 ? [] : [`${field ?? ""}`])))];
  }
  return keys.map((key) => [key, object[key]]);
}
