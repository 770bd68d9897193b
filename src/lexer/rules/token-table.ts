import type { Matches } from "../../engine/lexer-kernel.js";
import type { Locator } from "../input/locator.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Token } from "../token.js";
import { capacityFor } from "./capacity.js";
import type { Sink } from "./run.js";

/** Tokens as typed arrays, with an entry in each for every token. */
export interface TokenTable<K extends string = string> {
  readonly length: number;
  /** Indices into the lexer's `kinds`. */
  readonly kinds: Uint16Array;
  /** Offsets in the input, less `base`. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** 0, except in a stream, whose offsets may pass 32 bits. */
  readonly base: number;
  /**
   * Makes one token, with its text, line and column.
   *
   * @throws {RangeError} outside the table.
   */
  token(index: number): Token<K>;
}

/** Up to this many entries, a loop is faster than making views. */
const FEW = 16;
const NO_KINDS = /* @__PURE__ */ new Uint16Array(0);
const NO_OFFSETS = /* @__PURE__ */ new Uint32Array(0);

function resized<T extends Uint16Array | Uint32Array>(from: T, to: T): T {
  to.set(from);
  return to;
}

function inBytes(
  starts: Uint32Array,
  ends: Uint32Array,
  locator: Locator,
  base: number,
): Pick<TokenTable, "starts" | "ends"> {
  const bytes = { starts: new Uint32Array(starts.length), ends: new Uint32Array(ends.length) };
  for (let i = 0; i < starts.length; i++) {
    bytes.starts[i] = locator.visit(starts[i]).index - base;
    bytes.ends[i] = locator.visit(ends[i]).index - base;
  }
  return bytes;
}

/** Gathers the tokens of one buffer. */
export class TableBuilder<K extends string> implements Sink {
  private readonly names: readonly K[];
  private readonly takesAll: boolean;
  private kinds = NO_KINDS;
  private starts = NO_OFFSETS;
  private ends = NO_OFFSETS;
  length = 0;

  /** `takesAll` says that one table will hold the whole buffer's tokens. */
  constructor(names: readonly K[], takesAll: boolean) {
    this.takesAll = takesAll;
    this.names = names;
  }

  addAll(scanner: Scanner, { kinds, starts, ends, count }: Matches): void {
    if (count <= FEW) {
      for (let i = 0; i < count; i++) this.add(scanner, kinds[i], starts[i], ends[i]);
      return;
    }
    if (this.length + count > this.kinds.length) this.grow(scanner, this.length + count, ends[count - 1]);
    this.kinds.set(kinds.subarray(0, count), this.length);
    this.starts.set(starts.subarray(0, count), this.length);
    this.ends.set(ends.subarray(0, count), this.length);
    this.length += count;
  }

  add(scanner: Scanner, kind: number, start: number, end: number): void {
    if (this.length === this.kinds.length) this.grow(scanner, this.length + 1, end);
    this.kinds[this.length] = kind;
    this.starts[this.length] = start;
    this.ends[this.length++] = end;
  }

  /** Gives the tokens gathered since the last call. */
  take(scanner: Scanner): TokenTable<K> {
    const { length, names } = this;
    const [kinds, starts, ends] = [
      this.kinds.subarray(0, length),
      this.starts.subarray(0, length),
      this.ends.subarray(0, length),
    ];
    const { buffer, bufferOrigin } = scanner;
    const locator = scanner.locate();
    const inInput = scanner.inputDecoder?.isWide
      ? inBytes(starts, ends, locator, bufferOrigin.index)
      : { starts, ends };
    this.kinds = NO_KINDS;
    this.starts = this.ends = NO_OFFSETS;
    this.length = 0;
    const token = (index: number): Token<K> => {
      if (kinds[index] === undefined) throw new RangeError(`there is no token ${index} among ${length}`);
      return locator.token(names[kinds[index]], buffer.slice(starts[index], ends[index]), starts[index], ends[index]);
    };
    return { length, kinds, ...inInput, base: bufferOrigin.index, token };
  }

  private grow({ buffer }: Scanner, needed: number, reached: number): void {
    const capacity = capacityFor(needed, reached, this.takesAll ? buffer.length : undefined);
    const memory = new ArrayBuffer(10 * capacity);
    this.starts = resized(this.starts, new Uint32Array(memory, 0, capacity));
    this.ends = resized(this.ends, new Uint32Array(memory, 4 * capacity, capacity));
    this.kinds = resized(this.kinds, new Uint16Array(memory, 8 * capacity, capacity));
  }
}
