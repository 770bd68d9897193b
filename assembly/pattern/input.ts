// The units that are being matched. They are the window, or a longer entry that lies elsewhere.
import { distantOfTwo, isInRanges, nextOfTwo, skipSet } from "../vector";

export const LF = 10;
export const CR = 13;
export const BACKSLASH = 92;

let bytes: usize = 0;
/** 0 unless the units are UTF-16. */
let wide: usize = 0;

export function useInput(narrowUnits: usize, wideUnits: usize): void {
  bytes = narrowUnits;
  wide = wideUnits;
}

/** Of UTF-16, 0xFF stands for all units above it. */
// @inline
export function byteAt(at: i32): i32 {
  return load<u8>(bytes + at);
}

/** Four of `byteAt`, the first lowest. */
// @inline
export function fourAt(at: i32): i32 {
  return load<i32>(bytes + at, 0, 1);
}

// @inline
export function unitAt(at: i32): i32 {
  return wide ? (load<u16>(wide + (at << 1)) as i32) : byteAt(at);
}

// @inline
export function isBlank(at: i32): bool {
  return byteAt(at) == 32 || byteAt(at) == 9;
}

/** Whether the unit is a later one of its character. */
// @inline
export function isTrailing(at: i32): bool {
  return wide ? (unitAt(at) & 0xfc00) == 0xdc00 : (byteAt(at) & 0xc0) == 0x80;
}

/** The first position from `at` on that has either byte, or `end`. */
// @inline
export function find(at: i32, end: i32, first: i32, second: i32): i32 {
  return (nextOfTwo(bytes + at, bytes + end, first as u8, second as u8) - bytes) as i32;
}

// @inline
export function findLineEnd(at: i32, end: i32): i32 {
  return (distantOfTwo(bytes + at, bytes + end, LF as u8, CR as u8) - bytes) as i32;
}

// @inline
export function afterRun(at: i32, end: i32, set: usize, inverted: u32): i32 {
  return (skipSet(bytes + at, bytes + end, set, inverted) - bytes) as i32;
}

// @inline
export function hasShape(at: i32, ranges: usize): bool {
  return isInRanges(bytes + at, ranges);
}

/** Where the next line starts, after the line break at `at`. */
// @inline
export function afterBreak(at: i32, end: i32): i32 {
  return at + 1 < end && byteAt(at) == CR && byteAt(at + 1) == LF ? at + 2 : min(at + 1, end);
}
