// Tables that are read in parts, on several threads. The main entry point does not use this.
import { Kind } from "../../../engine/columns-layout.js";
import type { ReadOptions } from "../../options/options.js";
import { type CellGrid, detach } from "./grid.js";
import { type ColumnTypes, openColumnTypes, settle } from "./inference.js";
import { warnOfMarks } from "./problems.js";
import { toTable } from "./table.js";
import type { TypedBatch } from "./type-stage.js";
import type { Table } from "./types.js";

function asData(grid: CellGrid): CellGrid {
  detach(grid);
  const { text } = grid;
  // A block of text finds its offsets on demand, by means that cannot be cloned.
  const copy = text && { text: text.text, offsets: text.offsets, replacements: text.replacements };
  return { ...grid, layout: undefined, text: copy };
}

/** A batch as plain data, which can go to another thread. */
export function toPart({ grids, columnTypes }: TypedBatch): TypedBatch {
  return { grids: grids.map(asData), columnTypes };
}

/** The table that one reader would have made of all these parts, which were read with the scope `"part"`. */
export function joinParts(parts: readonly TypedBatch[], options: ReadOptions = {}): Table {
  const columnTypes = openColumnTypes(parts.find((part) => part.columnTypes.notation)?.columnTypes);
  for (const part of parts) {
    for (const [name, column] of part.columnTypes.columns) {
      columnTypes.columns.set(name, { ...column, seen: column.seen | (columnTypes.columns.get(name)?.seen ?? 0) });
    }
  }
  settle(columnTypes);
  warnOfMarks(columnTypes, options);
  return toTable({ grids: parts.flatMap(({ grids }) => grids), columnTypes });
}

/**
 * Whether a cell in a column whose type cannot widen was the first of its kind. Such a cell has a bearing on
 * which later ones fit, so only the main pipeline may judge it.
 */
export function hasLearnt(before: ColumnTypes, after: ColumnTypes): boolean {
  for (const [name, { type, seen }] of after.columns) {
    if (!type && !after.isSettled) continue;
    const known = before.columns.get(name);
    if (!known || known.type !== type || seen & ~(known.seen | Kind.Empty)) return true;
  }
  return false;
}
