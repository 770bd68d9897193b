import * as builds from "./generated/lexer.js";
import { Address, CLASS_MAP_SIZE, WINDOW } from "./lexer-layout.js";
import { type Instance, lazyKernel } from "./loader.js";

interface Exports {
  lex(automaton: number, columnSize: number, state: number, from: number, to: number, base: number): number;
  findTwins(count: number, base: number): void;
  span(length: number): number;
}

/** A DFA in the form that lexer-layout.ts describes. */
export interface Automaton {
  readonly classOfUnit: Uint16Array;
  readonly cells: Uint32Array;
  /** In bytes. */
  readonly columnSize: number;
}

/** The tokens of one call. They must be read before the kernel runs again, so before any code of a user's. */
export interface Matches {
  readonly kinds: Uint16Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  count: number;
  /** Where the last whole token ended. */
  reached: number;
  /** For each token, an earlier one with the same text, or else itself. */
  findTwins(): Uint16Array;
}

/** The method under Node's `Buffer.write`. A bundler's stand-in for Buffer lacks it. */
interface NativeBuffer {
  ucs2Write?(text: string, offset: number, length: number): number;
}

const SHORT_TEXT = 24;
const FIRST_SPAN = 512;

class LexerKernel {
  readonly isVectorised: boolean;
  private readonly exports: Exports;
  private readonly units: Uint16Array;
  private readonly bytes: Uint8Array;
  private readonly reached: Uint32Array;
  private readonly native: NativeBuffer | undefined;
  private readonly matches: Matches;
  /** Several automata stay loaded, so that lexers which call each other do not copy their tables each time. */
  private addresses = new WeakMap<Automaton, number>();
  private free: number = Address.Automata;
  private windowTicket = -1;
  private windowStart = 0;
  private windowEnd = 0;
  private spanSet: Uint8Array | undefined = undefined;
  private spanWanted = 0;

  constructor({ engine, exports, memory }: Instance<Exports>) {
    this.isVectorised = engine === "simd";
    this.exports = exports;
    this.units = new Uint16Array(memory);
    this.bytes = new Uint8Array(memory);
    this.reached = new Uint32Array(memory, Address.Reached, 1);
    this.native = typeof Buffer === "function" ? (Buffer.from(memory) as NativeBuffer) : undefined;
    const twins = new Uint16Array(memory, Address.Twins, WINDOW);
    this.matches = {
      kinds: new Uint16Array(memory, Address.Kinds, WINDOW),
      starts: new Uint32Array(memory, Address.Starts, WINDOW),
      ends: new Uint32Array(memory, Address.Ends, WINDOW),
      count: 0,
      reached: 0,
      findTwins: () => {
        exports.findTwins(this.matches.count, this.windowStart);
        return twins;
      },
    };
  }

  /** Lexes a window of `text`. Calls with one `ticket` go forward in one text, and share a window while it lasts. */
  lex(automaton: Automaton, state: number, text: string, from: number, size: number, ticket: number): Matches {
    if (ticket !== this.windowTicket || from >= this.windowEnd) {
      this.windowTicket = ticket;
      this.windowStart = from;
      this.windowEnd = Math.min(text.length, from + size);
      this.copy(text, from, this.windowEnd, Address.Text);
    }
    const { matches, windowStart: base } = this;
    const address = this.addresses.get(automaton) ?? this.load(automaton);
    matches.count = this.exports.lex(address, automaton.columnSize, state, from - base, this.windowEnd - base, base);
    matches.reached = this.reached[0];
    return matches;
  }

  /** The index of the first unit from `from` on that is not ASCII, or whose entry in `ascii` is not `wanted`. */
  span(ascii: Uint8Array, wanted: number, text: string, from: number): number {
    if (ascii !== this.spanSet || wanted !== this.spanWanted) this.loadSet(ascii, wanted);
    let at = from;
    for (let size = FIRST_SPAN; at < text.length; size = Math.min(2 * size, WINDOW)) {
      const length = Math.min(size, text.length - at);
      this.copy(text, at, at + length, Address.SpanText);
      const inside = this.exports.span(length);
      at += inside;
      if (inside < length) break;
    }
    return at;
  }

  /** Writes the nibble lookups that assembly/vector.ts describes. */
  private loadSet(ascii: Uint8Array, wanted: number): void {
    const set = this.bytes.subarray(Address.Set, Address.Set + 32).fill(0);
    for (let char = 0; char < 128; char++) if (ascii[char] === wanted) set[char & 15] |= 1 << (char >> 4);
    for (let high = 0; high < 8; high++) set[16 + high] = 1 << high;
    this.spanSet = ascii;
    this.spanWanted = wanted;
  }

  private copy(text: string, from: number, to: number, address: number): void {
    if (this.native?.ucs2Write && to - from > SHORT_TEXT) {
      this.native.ucs2Write(text.slice(from, to), address, 2 * (to - from));
      return;
    }
    const { units } = this;
    for (let at = from, out = address >> 1; at < to; at++, out++) units[out] = text.charCodeAt(at);
  }

  private load(automaton: Automaton): number {
    const size = CLASS_MAP_SIZE + automaton.cells.byteLength;
    if (this.free + size > Address.End) {
      this.addresses = new WeakMap();
      this.free = Address.Automata;
    }
    const address = this.free;
    this.units.set(automaton.classOfUnit, address >> 1);
    new Uint32Array(this.bytes.buffer).set(automaton.cells, (address + CLASS_MAP_SIZE) >> 2);
    this.addresses.set(automaton, address);
    this.free += size;
    return address;
  }
}

/** The one lexing kernel, which all lexers and scanners share. */
export const lexerKernel: () => LexerKernel = /* @__PURE__ */ lazyKernel(
  builds,
  Address.End,
  (instance: Instance<Exports>) => new LexerKernel(instance),
);
