import { printable } from "../errors/printable.js";
import { Charset } from "../split/charset.js";
import { alternativesOf, parseExpression, shortestMatch } from "./dfa/pattern.js";

/** What reading gives at the end of the input. No set holds it. */
export const EOF = -1;

/**
 * A set of characters: a compiled class or a splitter's `Charset`, the characters of a string, one code point, a pattern for one
 * character, or a predicate on code points.
 */
export type Chars = CharClass | Charset | string | number | RegExp | ((char: number) => boolean);

/** A compiled set of characters. `charClass` makes one. The splitter takes it as a `charset` too. */
export class CharClass extends Charset {
  /** @internal 1 for each member below 128. */
  readonly ascii = new Uint8Array(128);
  private readonly test: (char: number) => boolean;
  /** Answers for the rest of the basic plane, made on first use: 0 unknown, 1 out, 2 in. */
  private known: Uint8Array | undefined = undefined;
  private opposite: CharClass | undefined = undefined;

  /** @internal */
  constructor(test: (char: number) => boolean) {
    super("");
    this.test = test;
    for (let char = 0; char < 128; char++) this.ascii[char] = test(char) ? 1 : 0;
  }

  /** Is the code point a member? */
  has(char: number): boolean {
    return char < 128 ? char >= 0 && this.ascii[char] === 1 : this.hasWide(char);
  }

  override contains(text: string): boolean {
    for (const char of text) if (!this.has(char.codePointAt(0) as number)) return false;
    return text !== "";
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

function testOfPattern(pattern: RegExp): (char: number) => boolean {
  const { root, isUnicode } = parseExpression(pattern, () => {});
  const mayWritePairs = !isUnicode && /\\ud[89ab]/i.test(pattern.source);
  if (alternativesOf(root).some((each) => shortestMatch(each) > (mayWritePairs ? 2 : 1))) {
    const remedy = "use a class such as /[ab]/ for any of several, or acceptLiteral for a text";
    throw new TypeError(`a set is tested on one character, but ${printable(String(pattern))} needs more; ${remedy}`);
  }
  const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ""));
  // Without the u flag a class sees half a character; the first half then stands for the whole.
  return (char) => {
    const text = String.fromCodePoint(char);
    return whole.test(text) || (!isUnicode && whole.test(text[0]));
  };
}

function testOf(chars: Chars): (char: number) => boolean {
  if (typeof chars === "function") return chars;
  if (typeof chars === "number") return (char) => char === chars;
  if (chars instanceof CharClass) return (char) => chars.has(char);
  if (chars instanceof Charset) return (char) => chars.contains(String.fromCodePoint(char));
  if (typeof chars === "string") {
    const members = new Set(Array.from(chars, (char) => char.codePointAt(0)));
    return (char) => members.has(char);
  }
  if (chars instanceof RegExp) return testOfPattern(chars);
  throw new TypeError(
    `a set must be a string, code point, RegExp, predicate, Charset or CharClass, not ${String(chars)}`,
  );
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
const fromCharsets = /* @__PURE__ */ new WeakMap<Charset, CharClass>();

/** Compiles a set that was written in place, once. */
export function compiled(chars: Charset | string | number | RegExp): CharClass {
  if (chars instanceof CharClass) return chars;
  if (chars instanceof Charset) {
    if (!fromCharsets.has(chars)) fromCharsets.set(chars, charClass(chars));
    return fromCharsets.get(chars) as CharClass;
  }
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
