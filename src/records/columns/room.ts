// Where a sheet's values lie. Fresh memory costs about as much as reading the numbers, so those of a large input
// go straight into the arrays that its table will have.
import type { Sheet } from "./sheet.js";

/** Later records may be this much denser than the first, and still fit. */
const SLACK = 1.25;

/** An array for each slot, which sheets with the same columns fill one after the other. */
export class Room {
  private readonly arrays: Float64Array[] = [];
  private readonly first: Sheet;
  private readonly rows: number;
  private used = 0;

  /** `rows` is an estimate for the whole input. */
  constructor(first: Sheet, rows: number) {
    this.first = first;
    this.rows = Math.ceil(rows * SLACK);
  }

  /** Gives false for a sheet that needs values of its own. */
  admit(sheet: Sheet): boolean {
    const { names, width } = this.first;
    if (sheet.names !== names || sheet.width > width || this.used + sheet.height > this.rows) return false;
    sheet.room = this;
    sheet.base = this.used;
    this.used += sheet.height;
    return true;
  }

  array(slot: number): Float64Array {
    this.arrays[slot] ??= new Float64Array(this.rows);
    return this.arrays[slot];
  }

  /** Whether its arrays are the columns of these sheets as they lie, with little to spare. */
  isFilledBy(sheets: readonly Sheet[], length: number): boolean {
    return length === this.used && 2 * length > this.rows && sheets.every(({ room }) => room === this);
  }
}

export function valuesOf({ room, values }: Sheet, slot: number): Float64Array {
  return room ? room.array(slot) : (values as Float64Array);
}

/** Where a slot's row 0 is in `valuesOf`. */
export function baseOf({ base, height }: Sheet, slot: number): number {
  return base ?? slot * height;
}
