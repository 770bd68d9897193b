// Escapes too many for a table, such as \xHH. The kernel cuts their first characters, and the rest is read here.
import type { Units } from "./kernel.js";
import { Replacement } from "./layout.js";

/** A cut's replacement is `Replacement.Coded` plus one of these, plus the most digits to read. */
export const enum Code {
  MostDigits = 15,
  /** Fewer digits will do. */
  MayBeShort = 16,
  Octal = 32,
  /** The number is a code point, and not a byte. */
  Char = 64,
  /** No digits, but one character, as in \cA. */
  Control = 128,
  /** No digits: two backslashes, which are one if their run ends at a double quote. */
  BackslashPair = 256,
}

/** What codes in a row stand for. It replaces the input from their first cut up to `end`. */
export interface DecodedCodes {
  readonly bytes: readonly number[];
  readonly end: number;
  /** The index, in words, of their last cut. */
  readonly lastCut: number;
}

const BACKSLASH = 0x5c;
const DOUBLE_QUOTE = 0x22;
const LAST_CHAR = 0x10ffff;
/** The symbol for "substitute". */
const BYTE_SIGN = 0x241a;

function unitAt(input: Units, at: number): number {
  return typeof input === "string" ? input.charCodeAt(at) : input[at];
}

function tailCount(char: number): number {
  return char < 0x80 ? 0 : char < 0x800 ? 1 : char < 0x10000 ? 2 : 3;
}

// The lead byte starts with a one for each byte of the sequence, and each tail holds six bits.
//   tails   1          2          3
//   lead    110xxxxx   1110xxxx   11110xxx
function addUtf8(bytes: number[], char: number): void {
  const tails = tailCount(char);
  bytes.push(tails === 0 ? char : ((0xff80 >> tails) & 0xff) | (char >> (6 * tails)));
  for (let tail = tails - 1; tail >= 0; tail--) bytes.push(0x80 | ((char >> (6 * tail)) & 0x3f));
}

/** The number that `code` reads from `from`, and where it ends. */
function readNumber(input: Units, code: number, from: number, limit: number): [value: number, end: number] | undefined {
  if (code & Code.Control) {
    const unit = unitAt(input, from);
    return from < limit && unit < 0x80 ? [unit === 0x3f ? 0x7f : unit & 0x1f, from + 1] : undefined;
  }
  const radix = code & Code.Octal ? 8 : 16;
  const fullEnd = from + (code & Code.MostDigits);
  let value = 0;
  let at = from;
  for (; at < fullEnd && at < limit; at++) {
    const digit = Number.parseInt(String.fromCharCode(unitAt(input, at)), radix);
    if (Number.isNaN(digit)) break;
    value = value * radix + digit;
  }
  const hasDigits = code & Code.MayBeShort ? at > from : at === fullEnd;
  return hasDigits && value <= LAST_CHAR ? [value, at] : undefined;
}

/**
 * Reads the code at cut `first`, and those that touch it, in a cell that ends at `cellEnd`. The list of cuts is the
 * first `words` of `cuts`. A code that lacks its digits stays as it is written.
 */
export function readCodes(input: Units, cuts: Int32Array, first: number, words: number, cellEnd: number): DecodedCodes {
  const bytes: number[] = [];
  let end = cuts[first];
  let lastCut = first;
  let backslashesEnd = 0;
  let previousChar = 0;
  for (let i = first; i < words && cuts[i] === end && end < cellEnd; i += 3) {
    const code = cuts[i + 2] - Replacement.Coded;
    if (cuts[i + 2] === Replacement.Nothing) {
      // Quote marks between two bytes do not part them.
      end = cuts[i + 1];
    } else if (code < 0) {
      break;
    } else if (code & Code.BackslashPair) {
      end = cuts[i + 1];
      backslashesEnd = Math.max(backslashesEnd, end);
      while (unitAt(input, backslashesEnd) === BACKSLASH) backslashesEnd++;
      bytes.push(BACKSLASH);
      if (unitAt(input, backslashesEnd) !== DOUBLE_QUOTE) bytes.push(BACKSLASH);
    } else {
      const number = readNumber(input, code, cuts[i + 1], i + 3 < words ? Math.min(cuts[i + 3], cellEnd) : cellEnd);
      if (!number) break;
      let value = number[0];
      if (previousChar >> 10 === 0xd800 >> 10 && value >> 10 === 0xdc00 >> 10) {
        // A surrogate pair: its first half's three bytes are taken back.
        bytes.length -= 3;
        value = String.fromCharCode(previousChar, value).codePointAt(0) as number;
      }
      if (code & Code.Char) addUtf8(bytes, value);
      else bytes.push(value & 0xff);
      previousChar = value;
      end = number[1];
    }
    lastCut = i;
  }
  return { bytes, end, lastCut };
}

/** The character that is spelt in UTF-8 from `at`, or -1. */
function charAt(bytes: readonly number[], at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  if (lead < 0xc0 || lead > 0xf4) return -1;
  const tails = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  let char = lead & (0x3f >> tails);
  for (let tail = 1; tail <= tails; tail++) {
    if (bytes[at + tail] >> 6 !== 2) return -1;
    char = (char << 6) | (bytes[at + tail] & 0x3f);
  }
  return tailCount(char) === tails && char <= LAST_CHAR && (char < 0xd800 || char > 0xdfff) ? char : -1;
}

/**
 * Decodes UTF-8. Any other byte becomes `BYTE_SIGN` and two hex digits, as do the sign's own bytes, so that different
 * bytes never give the same text. U+FFFD, Latin-1 and the escape as written would each merge some.
 */
export function textOfCodes({ bytes }: DecodedCodes): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; ) {
    const char = charAt(bytes, at);
    if (char < 0 || char === BYTE_SIGN) {
      pieces.push(String.fromCharCode(BYTE_SIGN) + bytes[at++].toString(16).toUpperCase());
    } else {
      pieces.push(String.fromCodePoint(char));
      at += tailCount(char) + 1;
    }
  }
  return pieces.join("");
}
