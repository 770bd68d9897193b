// Unicode's simple case mapping: one code point to one, without context. JavaScript's own makes `ß` into `SS`.
import { wellFormed } from "../values/bytes.js";

const isOneCodePoint = (text: string): boolean => /^.$/su.test(text);
const shifted = (char: string, by: number): string => String.fromCodePoint((char.codePointAt(0) as number) + by);

function upperOf(char: string): string {
  const upper = char.toUpperCase();
  if (isOneCodePoint(upper)) return upper;
  // Greek letters with an iota below have a one-letter capital too.
  if (/[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7]/.test(char)) return shifted(char, 8);
  return /[\u1fb3\u1fc3\u1ff3]/.test(char) ? shifted(char, 9) : char;
}

const lowerOf = (char: string): string => (char === "İ" ? "i" : char.toLowerCase());

function titleOf(char: string): string {
  // These digraphs have a title form between their two cases, and Georgian has no title case.
  if (/[\u01c4-\u01cc\u01f1-\u01f3]/.test(char)) return shifted(upperOf(char), 1);
  return /[\u10d0-\u10ff]/.test(char) ? char : upperOf(char);
}

const mapped = (text: string, map: (char: string) => string): string => wellFormed(text).replace(/./gsu, map);

export function toUpper(text: string): string {
  const upper = wellFormed(text).toUpperCase();
  return upper.length === text.length ? upper : mapped(text, upperOf);
}

export const toLower = (text: string): string =>
  /[\u03a3\u0130]/.test(text) ? mapped(text, lowerOf) : wellFormed(text).toLowerCase();
export const toTitle = (text: string): string => mapped(text, titleOf);

/** Changes only what follows whitespace, or ASCII other than letters, digits and `_`. */
export function titleWords(text: string): string {
  return wellFormed(text).replace(/(?<=^|\p{White_Space}|[^\w\x80-\u{10ffff}])./gsu, titleOf);
}

/** The same for strings that differ only in case. The dotted and dotless i have no partner. */
export function folded(text: string): string {
  return mapped(text, (char) => (char === "İ" || char === "ı" ? char : lowerOf(upperOf(char))));
}
