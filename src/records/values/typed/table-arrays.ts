// Where a grid's values lie. Fresh memory costs about as much as reading the numbers, so those of a large input
// go straight into the arrays that its table will have.
import type { Block } from "../../scan/block.js";
import type { CellGrid, SharedArrays } from "./grid.js";

/** Later records may be this much denser than the first, and still fit. */
const SLACK = 1.25;

/** An array for each slot, which grids with the same columns fill one after the other. */
export class TableArrays implements SharedArrays {
  private readonly arrays: Float64Array[] = [];
  private readonly first: CellGrid;
  private readonly rows: number;
  private used = 0;

  /** Gives `undefined` where the input, of `size` units, is little more than this block. */
  static forInput(first: CellGrid, { length, units }: Block, size: number): TableArrays | undefined {
    // A cell takes a unit at least, which bounds the estimate where the first records are ragged.
    const rows = size * Math.min(length / units.length, 1 / first.width);
    return size > 2 * units.length ? new TableArrays(first, rows) : undefined;
  }

  private constructor(first: CellGrid, rows: number) {
    this.first = first;
    this.rows = Math.ceil(rows * SLACK);
  }

  /** Gives false for a grid that needs values of its own. */
  admit(grid: CellGrid): boolean {
    const { names, width } = this.first;
    const count = grid.end - grid.start;
    if (grid.width > width || this.used + count > this.rows) return false;
    // Names that came from another thread are a copy.
    if (grid.names !== names && grid.names.some((name, slot) => slot < width && name !== names[slot])) return false;
    grid.tableArrays = this;
    grid.base = this.used - grid.start;
    this.used += count;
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

/** Lends memory to grids that are used up batch by batch. */
export class ValueArena {
  private memory = new Float64Array(0);
  private used = 0;

  /** What it gives is not cleared. */
  lend(length: number): Float64Array {
    if (this.used + length > this.memory.length) {
      this.memory = new Float64Array(Math.ceil(length * SLACK));
      this.used = 0;
    }
    this.used += length;
    return this.memory.subarray(this.used - length, this.used);
  }

  takeBack(): void {
    this.used = 0;
  }
}

export function valuesOf({ tableArrays, values }: CellGrid, slot: number): Float64Array {
  return tableArrays ? tableArrays.array(slot) : (values as Float64Array);
}

/** Where a slot's row 0 is in `valuesOf`. */
export function baseOf({ base, height }: CellGrid, slot: number): number {
  return base ?? slot * height;
}
