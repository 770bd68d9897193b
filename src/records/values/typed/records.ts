// Cell grids -> rows and objects of typed values.

import { Kind } from "../../../engine/columns-layout.js";
import type { RecordLayout } from "../../header/span.js";
import { fieldCount } from "../../scan/block.js";
import { keyedObject, ObjectMaker, type RecordObject } from "../objects.js";
import { type CellGrid, textAt } from "./grid.js";
import type { ColumnState, ColumnTypes } from "./inference.js";
import { baseOf, valuesOf } from "./table-arrays.js";
import type { TypedBatch } from "./type-stage.js";
import type { Value } from "./types.js";

export function bigintAt(grid: CellGrid, row: number, slot: number): bigint | null {
  const value = valuesOf(grid, slot)[baseOf(grid, slot) + row];
  if (Number.isNaN(value)) return null;
  return BigInt(Number.isSafeInteger(value) ? value : (textAt(grid, row, slot) as string));
}

/** Whether a cell that has NaN for its value was written so, and is no gap. */
export function isWrittenNaN(grid: CellGrid, row: number, slot: number, { seen }: ColumnState): boolean {
  return (seen & Kind.NotANumber) !== 0 && /nan/i.test(textAt(grid, row, slot) ?? "");
}

export function valueAt(grid: CellGrid, row: number, slot: number, column: ColumnState): Value {
  const { type } = column;
  if (type === "untyped") return textAt(grid, row, slot);
  if (type === "string") return textAt(grid, row, slot) || null;
  if (type === "bigint") return bigintAt(grid, row, slot);
  if (!type) return null;
  const value = valuesOf(grid, slot)[baseOf(grid, slot) + row];
  if (Number.isNaN(value)) return isWrittenNaN(grid, row, slot, column) ? value : null;
  return type === "number" ? value : type === "date" ? new Date(value) : value === 1;
}

/** The column of each slot. */
export function columnsOf({ names, width }: CellGrid, { columns }: ColumnTypes): ColumnState[] {
  return names.slice(0, width).map((name) => columns.get(name) as ColumnState);
}

/** A record is as long as it would be without types, and logfmt's is a flat list of keys and values. */
export function rowAt(grid: CellGrid, row: number, columns: readonly ColumnState[]): Value[] {
  const { keys, order, records, positions } = grid;
  if (keys && order) return order[row].flatMap((slot) => [keys[slot], valueAt(grid, row, slot, columns[slot])]);
  const source = grid.text ?? grid.block;
  const count =
    positions?.length ?? (source ? fieldCount(source.offsets, grid.from + row) : (records?.[row].length ?? 0));
  const values = new Array<Value>(count);
  for (let slot = 0; slot < count; slot++) values[slot] = valueAt(grid, row, slot, columns[slot]);
  return values;
}

function rowsOf(grid: CellGrid, columnTypes: ColumnTypes): Value[][] {
  const columns = columnsOf(grid, columnTypes);
  const rows: Value[][] = [];
  for (let row = grid.start; row < grid.end; row++) rows.push(rowAt(grid, row, columns));
  return rows;
}

export function toTypedRows({ grids, columnTypes, header }: TypedBatch): Value[][] {
  const rows: Value[][] = header ? [header] : [];
  for (const grid of grids) for (const row of rowsOf(grid, columnTypes)) rows.push(row);
  return rows;
}

export function toTypedObjects({ grids, columnTypes }: TypedBatch): RecordObject[] {
  const objects: RecordObject[] = [];
  for (const grid of grids) {
    const layout = grid.layout as RecordLayout;
    const maker = grid.keys ? undefined : new ObjectMaker(layout);
    for (const row of rowsOf(grid, columnTypes)) objects.push(maker ? maker.make(row) : keyedObject(layout, row));
  }
  return objects;
}
