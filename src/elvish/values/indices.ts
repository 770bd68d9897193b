// Indices and slices of lists and strings.
import { type Bytes, concatStrings, decode, encode } from "./bytes.js";
import { outOfRange } from "./errors.js";
import { isMachineInteger } from "./numbers.js";
import type { Value } from "./value.js";

/** A position, or the ends of a slice. */
export type Place = number | readonly [from: number, to: number];

const notInteger = (): Error => new Error("index must be integer");

function parseBound(text: string): number | bigint {
  if (!/^[+-]?\d+$/.test(text)) throw notInteger();
  return text.length < 16 ? Number(text) + 0 : BigInt(text);
}

function fromStart(index: number | bigint, length: number, last: number): number {
  if (index < -length) throw outOfRange("negative index", -length, -1, index);
  if (index > last) throw outOfRange("index", 0, last, index);
  return index < 0 ? Number(index) + length : Number(index);
}

function parseSlice(text: string, dots: number, length: number): Place {
  const isInclusive = text[dots + 2] === "=";
  const [lower, upper] = [text.slice(0, dots), text.slice(dots + (isInclusive ? 3 : 2))];
  const start = lower === "" ? 0 : parseBound(lower);
  let end = upper === "" ? length : parseBound(upper);
  if (isInclusive && upper !== "") end = end === -1 ? length : BigInt(end) + 1n;
  const [from, to] = [fromStart(start, length, length), fromStart(end, length, length)];
  if (to >= from) return [from, to];
  if (end < 0) throw outOfRange("negative slice upper index", from - length, -1, end);
  throw outOfRange("slice upper index", from, length, end);
}

export function placeOf(key: Value, length: number): Place {
  if (typeof key === "number" || (typeof key === "bigint" && isMachineInteger(key))) {
    return fromStart(key, length, length - 1);
  }
  if (typeof key !== "string") throw notInteger();
  const dots = key.indexOf("..");
  return dots < 0 ? fromStart(parseBound(key), length, length - 1) : parseSlice(key, dots, length);
}

export function isPlaceIn(key: Value, length: number): boolean {
  try {
    placeOf(key, length);
    return true;
  } catch {
    return false;
  }
}

// A loop over the indices of one string would otherwise encode it in each round.
let lastText = "";
let lastBytes: Bytes = "";

function bytesOf(text: string): Bytes {
  if (text !== lastText) [lastText, lastBytes] = [text, encode(text)];
  return lastBytes;
}

const LONGEST_CHARACTER = 4;
/** A stray byte; and, as in Elvish, a real U+FFFD. */
const NO_CHARACTER = /[\udc80-\udcff\ufffd]/u;

function checkedCharacter(char = ""): string {
  if (NO_CHARACTER.test(char)) throw new Error("index not at rune boundary");
  return char;
}

function byteRange(bytes: Bytes, key: Value): readonly [from: number, to: number] {
  const place = placeOf(key, bytes.length);
  const from = typeof place === "number" ? place : place[0];
  const [first] = decode(bytes.slice(from, from + LONGEST_CHARACTER));
  checkedCharacter(first);
  if (typeof place === "number") return [from, from + encode(first).length];
  checkedCharacter([...decode(bytes.slice(Math.max(0, place[1] - LONGEST_CHARACTER), place[1]))].at(-1));
  return place;
}

export function indexString(text: string, key: Value): string {
  const bytes = bytesOf(text);
  return decode(bytes.slice(...byteRange(bytes, key)));
}

export function assocString(text: string, key: Value, replacement: Value): string {
  const bytes = bytesOf(text);
  const [from, to] = byteRange(bytes, key);
  if (typeof replacement !== "string") throw new Error("replacement must be string");
  return [decode(bytes.slice(0, from)), replacement, decode(bytes.slice(to))].reduce(concatStrings);
}
