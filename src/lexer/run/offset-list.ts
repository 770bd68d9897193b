import type { Matches } from "../../engine/lexer-kernel.js";
import type { Scanner } from "../scanner/scanner.js";
import { capacityFor } from "./capacity.js";
import type { Sink } from "./run.js";

/** Up to this many entries, a loop is faster than making views. */
const FEW = 16;
const NO_RECIPES = /* @__PURE__ */ new Uint16Array(0);
const NO_OFFSETS = /* @__PURE__ */ new Uint32Array(0);

function resized<T extends Uint16Array | Uint32Array>(from: T, to: T): T {
  to.set(from);
  return to;
}

/** Gathers tokens as numbers: the recipe of each, and where it lies in the scanner's buffer. */
export class OffsetList implements Sink {
  recipes = NO_RECIPES;
  starts = NO_OFFSETS;
  ends = NO_OFFSETS;
  length = 0;
  private readonly takesAll: boolean;

  /** `takesAll` says that one list will hold the whole buffer's tokens. */
  constructor(takesAll: boolean) {
    this.takesAll = takesAll;
  }

  addAll(scanner: Scanner, { kinds, starts, ends, count }: Matches): void {
    if (count <= FEW) {
      for (let i = 0; i < count; i++) this.add(scanner, kinds[i], starts[i], ends[i]);
      return;
    }
    if (this.length + count > this.recipes.length) this.grow(scanner, this.length + count, ends[count - 1]);
    this.recipes.set(kinds.subarray(0, count), this.length);
    this.starts.set(starts.subarray(0, count), this.length);
    this.ends.set(ends.subarray(0, count), this.length);
    this.length += count;
  }

  add(scanner: Scanner, recipe: number, start: number, end: number): void {
    if (this.length === this.recipes.length) this.grow(scanner, this.length + 1, end);
    this.recipes[this.length] = recipe;
    this.starts[this.length] = start;
    this.ends[this.length++] = end;
  }

  /** Gives up its arrays, cut to size, and starts again. */
  take(): Pick<OffsetList, "recipes" | "starts" | "ends"> {
    const { recipes, starts, ends, length } = this;
    this.recipes = NO_RECIPES;
    this.starts = this.ends = NO_OFFSETS;
    this.length = 0;
    return { recipes: recipes.subarray(0, length), starts: starts.subarray(0, length), ends: ends.subarray(0, length) };
  }

  private grow({ buffer }: Scanner, needed: number, reached: number): void {
    const capacity = capacityFor(needed, reached, this.takesAll ? buffer.length : undefined);
    const memory = new ArrayBuffer(10 * capacity);
    this.starts = resized(this.starts, new Uint32Array(memory, 0, capacity));
    this.ends = resized(this.ends, new Uint32Array(memory, 4 * capacity, capacity));
    this.recipes = resized(this.recipes, new Uint16Array(memory, 8 * capacity, capacity));
  }
}
