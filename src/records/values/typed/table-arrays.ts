// Where a grid's values lie. Fresh memory costs about as much as reading the numbers, so those of a large input
// go straight into the arrays that its table will have.
import type { CellGrid, SharedArrays } from "./grid.js";

/** Later records may be this much denser than the first, and still fit. */
const SLACK = 1.25;

/** An array for each slot, which grids with the same columns fill one after the other. */
export class TableArrays implements SharedArrays {
  private readonly arrays: Float64Array[] = [];
  private readonly first: CellGrid;
  private readonly rows: number;
  private used = 0;

  /** `rows` is an estimate for the whole input. */
  constructor(first: CellGrid, rows: number) {
    this.first = first;
    this.rows = Math.ceil(rows * SLACK);
  }

  /** Gives false for a grid that needs values of its own. */
  admit(grid: CellGrid): boolean {
    const { names, width } = this.first;
    if (grid.names !== names || grid.width > width || this.used + grid.height > this.rows) return false;
    grid.tableArrays = this;
    grid.base = this.used;
    this.used += grid.height;
    return true;
  }

  array(slot: number): Float64Array {
    this.arrays[slot] ??= new Float64Array(this.rows);
    return this.arrays[slot];
  }

  isFilledBy(grids: readonly CellGrid[], length: number): boolean {
    return length === this.used && 2 * length > this.rows && grids.every(({ tableArrays }) => tableArrays === this);
  }
}

export function valuesOf({ tableArrays, values }: CellGrid, slot: number): Float64Array {
  return tableArrays ? tableArrays.array(slot) : (values as Float64Array);
}

/** Where a slot's row 0 is in `valuesOf`. */
export function baseOf({ base, height }: CellGrid, slot: number): number {
  return base ?? slot * height;
}
