// The general way from records to values, which serves every format and option.

import type { Place } from "../../errors/position.js";
import type { KeyHeader } from "../header/keys.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import type { Block } from "../scan/block.js";
import { keyedObject } from "../values/objects.js";
import type { Sink } from "../values/sink.js";
import type { CellGrid } from "../values/typed/grid.js";
import type { ColumnState, ColumnTypes } from "../values/typed/inference.js";
import { columnsOf, rowAt, valueAt } from "../values/typed/records.js";
import type { Shape } from "../values/typed/type-stage.js";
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

/** A grid's records, numbered as in their block. Values are made only when they are asked for. */
export class TypedRecords implements WritableRecords {
  readonly layout: RecordLayout;
  readonly from: number;
  readonly to: number;
  readonly columns: readonly ColumnState[];
  /** Unset where the cells are no longer those of a block: `process` has made them, or they waited for the sample. */
  readonly block: Block | undefined;
  readonly place: (row: number) => Place;
  private readonly grid: CellGrid;

  constructor(grid: CellGrid, columnTypes: ColumnTypes, place: (row: number) => Place) {
    this.grid = grid;
    this.layout = grid.layout as RecordLayout;
    this.from = grid.from + grid.start;
    this.to = grid.from + grid.end;
    this.columns = columnsOf(grid, columnTypes);
    this.block = grid.block;
    this.place = place;
  }

  fields(row: number): Cell[] {
    return rowAt(this.grid, row - this.grid.from, this.columns);
  }

  record(row: number): Cell[] {
    const fields = this.fields(row);
    return this.grid.keys ? (this.layout.header as KeyHeader).arrange(fields as string[]) : fields;
  }

  cell(row: number, column: number): Cell {
    return valueAt(this.grid, row - this.grid.from, column, this.columns[column]);
  }
}

/** One value of `record`, for records that are a block's. */
export function cellOf(records: RecordSpan | TypedRecords, row: number, column: number): Cell {
  if (records instanceof TypedRecords) return records.cell(row, column);
  return records.field(row, records.layout.selection?.positions[column] ?? column);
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
    takeTyped({ grids, columnTypes }, place) {
      for (const grid of grids) take(new TypedRecords(grid, columnTypes, place));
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
