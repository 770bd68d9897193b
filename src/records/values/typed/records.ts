// Cell grids -> rows and objects of typed values.

import type { RecordLayout } from "../../header/span.js";
import { fieldCount } from "../../scan/block.js";
import { keyedObject, makerFor, type RecordObject } from "../objects.js";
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

function valueAt(grid: CellGrid, row: number, slot: number, type: ColumnState["type"]): Value {
  if (type === "untyped") return textAt(grid, row, slot);
  if (type === "string") return textAt(grid, row, slot) || null;
  if (type === "bigint") return bigintAt(grid, row, slot);
  const value = valuesOf(grid, slot)[baseOf(grid, slot) + row];
  if (!type || Number.isNaN(value)) return null;
  return type === "number" ? value : type === "date" ? new Date(value) : value === 1;
}

/** Each record is as long as it would be without types, and logfmt's is a flat list of keys and values. */
export function rowsOf(grid: CellGrid, { columns }: ColumnTypes): Value[][] {
  const { keys, order, records, positions } = grid;
  const offsets = (grid.text ?? grid.block)?.offsets;
  const types = grid.names.slice(0, grid.width).map((name) => columns.get(name)?.type);
  const rows: Value[][] = [];
  for (let row = grid.start; row < grid.end; row++) {
    if (keys && order) {
      rows.push(order[row].flatMap((slot) => [keys[slot], valueAt(grid, row, slot, types[slot])]));
    } else {
      const count =
        positions?.length ?? (offsets ? fieldCount(offsets, grid.from + row) : (records?.[row].length ?? 0));
      const values = new Array<Value>(count);
      for (let slot = 0; slot < count; slot++) values[slot] = valueAt(grid, row, slot, types[slot]);
      rows.push(values);
    }
  }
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
    const maker = grid.keys ? undefined : makerFor(layout);
    for (const row of rowsOf(grid, columnTypes)) objects.push(maker ? maker.make(row) : keyedObject(layout, row));
  }
  return objects;
}
