// Tables that are read in parts, on several threads. The main entry point does not use this.
//
// Keeping a file's text costs more than reading its numbers, and a table of numbers never asks for it. So where the
// input can be read again, the text of a batch is dropped while no column needs it.
import { Kind } from "../../../engine/columns-layout.js";
import type { ReadOptions } from "../../options/options.js";
import { copyValues } from "./cells.js";
import { type CellGrid, detach, gridWith } from "./grid.js";
import { type ColumnState, type ColumnTypes, inferType, openColumnTypes, settle } from "./inference.js";
import { warnOfMarks } from "./problems.js";
import { toTable } from "./table.js";
import { baseOf, TableArrays, valuesOf } from "./table-arrays.js";
import type { TypedBatch } from "./type-stage.js";
import type { Table } from "./types.js";

function needsText({ type, seen }: ColumnState): boolean {
  return (type ?? inferType(seen, 0)) === "string" || (seen & (Kind.Long | Kind.NotANumber)) !== 0;
}

/** Later cells cannot make it anything else. */
function isText({ type, seen }: ColumnState): boolean {
  return type ? type === "string" : (seen & (Kind.Text | Kind.Dressed)) !== 0;
}

/** A grid as plain data, which outlives its block and can go to another thread. Its values are still the batch's. */
export function asData(grid: CellGrid, { columns }: ColumnTypes, keepsText: boolean): CellGrid {
  const { names, width } = grid;
  if (keepsText || names.some((name, slot) => slot < width && needsText(columns.get(name) as ColumnState)))
    detach(grid);
  const { text } = grid;
  // A block of text finds its offsets on demand, by means that cannot be cloned.
  const copy = text && { text: text.text, offsets: text.offsets, replacements: text.replacements };
  return gridWith(grid, { layout: undefined, block: undefined, text: copy });
}

/** Makes the table that one reader would have made, of batches that were read with the scope `"part"`. */
export class PartJoiner {
  readonly keepsText: boolean;
  private readonly size: number;
  private readonly grids: CellGrid[] = [];
  private readonly columnTypes = openColumnTypes();
  /** The columns with a cell whose text is gone. */
  private readonly textless = new Set<string>();
  private arrays: TableArrays | undefined;

  /** `size` is the input's, or 0 if it is not known. */
  constructor(size: number, keepsText: boolean) {
    this.size = size;
    this.keepsText = keepsText;
  }

  /** Takes the next batch, as it comes from a type stage or after `asData`. Its memory is free afterwards. */
  add({ grids, columnTypes }: TypedBatch): void {
    const { columns } = this.columnTypes;
    if (!this.columnTypes.notation) Object.assign(this.columnTypes, columnTypes, { columns });
    const merge = (name: string): ColumnState => {
      const column = columnTypes.columns.get(name) as ColumnState;
      const merged = columns.get(name) ?? { ...column };
      merged.type = column.type;
      merged.seen |= column.seen;
      columns.set(name, merged);
      return merged;
    };
    // A header may name columns that no grid has.
    if (columnTypes.columns.size > columns.size || grids.length === 0)
      for (const name of columnTypes.columns.keys()) merge(name);
    for (const given of grids) {
      if (given.block) this.arrays ??= TableArrays.forInput(given, given.block, this.size);
      const grid = asData(given, columnTypes, this.keepsText);
      const merged = grid.names.slice(0, grid.width).map(merge);
      if (!grid.text && !grid.records) {
        for (const [slot, { seen }] of merged.entries()) if (seen & ~Kind.Empty) this.textless.add(grid.names[slot]);
      }
      this.keepValues(grid, merged);
      this.grids.push(grid);
    }
  }

  /** Gives `undefined` if a column has turned out to be text after some of that was dropped. */
  table(options: ReadOptions): Table | undefined {
    const { grids, columnTypes } = this;
    settle(columnTypes);
    if ([...this.textless].some((name) => columnTypes.columns.get(name)?.type === "string")) return undefined;
    warnOfMarks(columnTypes, options);
    return toTable({ grids, columnTypes });
  }

  private keepValues(grid: CellGrid, columns: readonly ColumnState[]): void {
    const { start, end, height } = grid;
    const values = grid.values as Float64Array;
    const isAdmitted = this.arrays?.admit(grid);
    grid.values = isAdmitted ? undefined : new Float64Array(values.length);
    for (const [slot, column] of columns.entries()) {
      if (isText(column)) continue;
      copyValues(values, slot * height + start, valuesOf(grid, slot), baseOf(grid, slot) + start, end - start);
    }
  }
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
