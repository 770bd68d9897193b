import { collect } from "../io/inputs.js";
import { type Definition, type Definitions, producer, pure, task } from "../run/builtin.js";
import { INPUTS, options, rest } from "../run/signature.js";
import { folded, titleWords, toLower, toTitle, toUpper } from "../text/letter-case.js";
import {
  byteLength,
  bytesToString,
  compareStrings,
  decode,
  encode,
  hasStrayBytes,
  isAscii,
  rejoined,
  stringToBytes,
  wellFormed,
} from "../values/bytes.js";
import { asInteger, asMachineInteger, asString } from "../values/convert.js";
import { badValue, outOfRange } from "../values/errors.js";
import { kindOf } from "../values/operations.js";
import type { Value } from "../values/value.js";

/** V8's longest string. */
const LONGEST_STRING = 2 ** 29 - 24;
const MAX = options({ max: [asInteger, -1] });

const ofString = (compute: (text: string) => Value): Definition => pure([asString], compute);
const ofStrings = (compute: (a: string, b: string) => Value): Definition => pure([asString, asString], compute);

/** Part of a character can be found only among the bytes. A string result is a piece of the first argument. */
function search(compute: (text: string, part: string) => boolean | string): Definition {
  return ofStrings((text, part) => {
    if (!hasStrayBytes(part)) return compute(text, part);
    const result = compute(encode(text), encode(part));
    return typeof result === "string" ? decode(result) : result;
  });
}

function byteOffset(find: (text: string, part: string) => number): Definition {
  return ofStrings((text, part) => {
    if (hasStrayBytes(part)) return find(encode(text), encode(part));
    const at = find(text, part);
    return at < 0 ? at : byteLength(text.slice(0, at));
  });
}

/** At most `max` pieces, unless that is negative. An empty separator stands between all code points. */
function split(separator: string, text: string, max: number): string[] {
  if (max === 0) return [];
  let pieces: string[];
  if (separator === "") pieces = [...text];
  else if (hasStrayBytes(separator)) pieces = encode(text).split(encode(separator)).map(decode);
  else pieces = text.split(separator);
  if (max < 0 || pieces.length <= max) return pieces;
  return [...pieces.slice(0, max - 1), rejoined(pieces.slice(max - 1).join(separator))];
}

function replace(old: string, replacement: string, text: string, max: number): string {
  if (max === 0) return text;
  if (old !== "") return rejoined(split(old, text, max < 0 ? max : max + 1).join(replacement));
  return rejoined([...text, ""].map((char, i) => (max < 0 || i < max ? replacement + char : char)).join(""));
}

function memberOf(chars: string): (char: string) => boolean {
  const members = new Set(wellFormed(chars));
  return (char) => members.has(wellFormed(char));
}

const isSpace = (char: string): boolean => /\p{White_Space}/u.test(char);

function indexAny(text: string, chars: string): number {
  const all = [...text];
  const found = all.findIndex(memberOf(chars));
  return found < 0 ? -1 : byteLength(all.slice(0, found).join(""));
}

function trim(text: string, isDropped: (char: string) => boolean, sides: "left" | "right" | "both"): string {
  const chars = isAscii(text) ? text : [...text];
  let [from, to] = [0, chars.length];
  if (sides !== "right") while (from < to && isDropped(chars[from])) from++;
  if (sides !== "left") while (from < to && isDropped(chars[to - 1])) to--;
  return typeof chars === "string" ? chars.slice(from, to) : chars.slice(from, to).join("");
}

const inHex = (n: number): string => `${n < 0 ? "-" : ""}0x${Math.abs(n).toString(16)}`;

function fromCodePoint(code: number): string {
  if (code < 0 || code > 0x10ffff) throw outOfRange("codepoint", 0, 0x10ffff, inHex(code));
  if (code >= 0xd800 && code <= 0xdfff) {
    throw badValue("argument to str:from-codepoints", "valid Unicode codepoint", inHex(code));
  }
  return String.fromCodePoint(code);
}

function fromBytes(bytes: number[]): string {
  for (const byte of bytes) if (byte < 0 || byte > 255) throw outOfRange("byte", 0, 255, byte);
  const text = bytesToString(Uint8Array.from(bytes));
  if (hasStrayBytes(text))
    throw badValue("arguments to str:from-utf8-bytes", "valid UTF-8 sequence", `[${bytes.join(" ")}]`);
  return text;
}

export const str = (): Definitions => ({
  compare: ofStrings(compareStrings),
  "equal-fold": ofStrings((a, b) => folded(a) === folded(b)),
  contains: search((text, part) => text.includes(part)),
  "contains-any": ofStrings((text, chars) => indexAny(text, chars) >= 0),
  "has-prefix": search((text, prefix) => text.startsWith(prefix)),
  "has-suffix": search((text, suffix) => text.endsWith(suffix)),
  index: byteOffset((text, part) => text.indexOf(part)),
  "last-index": byteOffset((text, part) => text.lastIndexOf(part)),
  "index-any": ofStrings(indexAny),
  count: ofStrings((text, part) => split(part, text, -1).length + (part === "" ? 1 : -1)),
  split: producer([asString, asString, MAX], (separator, text, { max }) => split(separator, text, max)),
  fields: producer([asString], (text) => text.match(/\P{White_Space}+/gu) ?? []),
  join: task([asString, INPUTS], function* (frame, separator, inputs) {
    const pieces = yield* collect(inputs);
    for (const piece of pieces)
      if (typeof piece !== "string") throw badValue("input to str:join", "string", kindOf(piece));
    yield frame.put(rejoined(pieces.join(separator)));
  }),
  repeat: pure([asString, asMachineInteger], (text, count) => {
    if (count < 0) throw badValue("n", "non-negative number", String(count));
    if (text.length * Number(count) > LONGEST_STRING)
      throw badValue("n", "small enough not to overflow result", String(count));
    return text && rejoined(text.repeat(Number(count)));
  }),
  replace: pure([asString, asString, asString, MAX], (old, replacement, text, { max }) =>
    replace(old, replacement, text, max),
  ),
  "to-lower": ofString(toLower),
  "to-upper": ofString(toUpper),
  "to-title": ofString(toTitle),
  title: ofString(titleWords),
  trim: ofStrings((text, chars) => trim(text, memberOf(chars), "both")),
  "trim-left": ofStrings((text, chars) => trim(text, memberOf(chars), "left")),
  "trim-right": ofStrings((text, chars) => trim(text, memberOf(chars), "right")),
  "trim-space": ofString((text) => trim(text, isSpace, "both")),
  "trim-prefix": search((text, prefix) => (text.startsWith(prefix) ? text.slice(prefix.length) : text)),
  "trim-suffix": search((text, suffix) => (text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text)),
  "to-codepoints": producer([asString], (text) =>
    Array.from(wellFormed(text), (char) => inHex(char.codePointAt(0) as number)),
  ),
  "to-utf8-bytes": producer([asString], (text) => Array.from(stringToBytes(text), inHex)),
  "from-codepoints": pure([rest(asInteger)], (codes) => codes.map(fromCodePoint).join("")),
  "from-utf8-bytes": pure([rest(asInteger)], fromBytes),
});
