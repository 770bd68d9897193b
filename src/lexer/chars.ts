import { printable } from "../errors/printable.js";

/** What reading gives at the end of the input. No set holds it. */
export const EOF = -1;

/**
 * A set of characters: a compiled class, the characters of a string, one code point, a pattern for one
 * character, or a predicate on code points.
 */
export type Chars = CharClass | string | number | RegExp | ((char: number) => boolean);

/** A compiled set of characters. `charClass` makes one. */
export class CharClass {
  /** @internal 1 for each member below 128. */
  readonly ascii = new Uint8Array(128);
  private readonly test: (char: number) => boolean;
  /** Answers for the rest of the basic plane, made on first use: 0 unknown, 1 out, 2 in. */
  private known: Uint8Array | undefined = undefined;
  private opposite: CharClass | undefined = undefined;

  /** @internal */
  constructor(test: (char: number) => boolean) {
    this.test = test;
    for (let char = 0; char < 128; char++) this.ascii[char] = test(char) ? 1 : 0;
  }

  /** Is the code point a member? */
  has(char: number): boolean {
    return char < 128 ? char >= 0 && this.ascii[char] === 1 : this.hasWide(char);
  }

  /** The class of all other characters. */
  not(): CharClass {
    this.opposite ??= new CharClass((char) => !this.has(char));
    return this.opposite;
  }

  private hasWide(char: number): boolean {
    if (char > 0xffff) return this.test(char);
    this.known ??= new Uint8Array(0x10000);
    this.known[char] ||= this.test(char) ? 2 : 1;
    return this.known[char] === 2;
  }
}

function testOf(chars: Chars): (char: number) => boolean {
  if (typeof chars === "function") return chars;
  if (typeof chars === "number") return (char) => char === chars;
  if (chars instanceof CharClass) return (char) => chars.has(char);
  if (typeof chars === "string") {
    const members = new Set(Array.from(chars, (char) => char.codePointAt(0)));
    return (char) => members.has(char);
  }
  if (!(chars instanceof RegExp)) {
    throw new TypeError(`a set must be a string, code point, RegExp, predicate or CharClass, not ${String(chars)}`);
  }
  const whole = new RegExp(`^(?:${chars.source})$`, chars.flags.replace(/[gmy]/g, ""));
  if (/[uv]/.test(chars.flags)) return (char) => whole.test(String.fromCodePoint(char));
  // Without the u flag a pattern sees half a character; the first half stands for the whole.
  return (char) => whole.test(String.fromCodePoint(char)[0]);
}

/**
 * Compiles the union of `parts`. Make it once, outside the loop. A predicate's answers are remembered.
 *
 * @example
 * const word = charClass("_", /[\p{L}\p{Nd}]/u);
 */
export function charClass(...parts: Chars[]): CharClass {
  const tests = parts.map(testOf);
  return new CharClass((char) => tests.some((test) => test(char)));
}

const MAX_REMEMBERED = 256;
const fromStrings = new Map<string | number, CharClass>();
const fromPatterns = new Map<string | number, CharClass>();

/** Compiles a set that was written in place, once. */
export function compiled(chars: CharClass | string | number | RegExp): CharClass {
  if (chars instanceof CharClass) return chars;
  const isPattern = typeof chars === "object";
  const cache = isPattern ? fromPatterns : fromStrings;
  const key = isPattern ? String(chars) : chars;
  let found = cache.get(key);
  if (found === undefined) {
    if (cache.size === MAX_REMEMBERED) cache.clear();
    found = charClass(chars);
    cache.set(key, found);
  }
  return found;
}

/** Is `char`, which may be `EOF`, in the set? */
export function isIn(chars: Chars, char: number): boolean {
  if (typeof chars === "number") return char === chars && char >= 0;
  if (typeof chars === "string" && chars.length === 1) return char === chars.charCodeAt(0);
  return typeof chars === "function" ? char >= 0 && chars(char) : compiled(chars).has(char);
}

/** Names a character for a message: `'a'`, `<space>`, `<newline>`, `<tab>`, `<end of file>` or `0x1b`. */
export function describeChar(char: number): string {
  if (char === EOF) return "<end of file>";
  if (char === 32) return "<space>";
  if (char === 10) return "<newline>";
  if (char === 9) return "<tab>";
  const text = String.fromCodePoint(char);
  return /[\p{C}\p{Z}]/u.test(text) ? `0x${char.toString(16)}` : `'${printable(text)}'`;
}
