// Short cuts in the vector unit for the commonest cells: decimals of up to 15 digits, and ISO dates and times in UTC.
// They give what the general readers would, or leave the cell to them as `Kind.Unread`.
import { Area, Kind, Notation } from "../../src/engine/columns-layout";
import { Address } from "../../src/engine/layout";
import { COLON, COMMA, LETTER_T, LETTER_Z, MINUS, POINT, SPACE, ZERO } from "./ascii";
import { dayOf, NO_DAY } from "./calendar";
import { kindOfMark } from "./numbers";

const VALUES: usize = Address.Scratch + Area.Values;
const KINDS: usize = Address.Scratch + Area.Kinds;
const DIVISORS: usize = Address.Scratch + Area.Divisors;
const RAMP: usize = Address.Scratch + Area.Ramp;
const VECTORS: usize = Address.Scratch + Area.Vectors;

const MILLISECONDS_A_DAY: f64 = 86400000;
/** The lanes of the marks in `YYYY-MM-DD` or `HH:MM:SS`, when it ends in the last one. */
const DATE_MARKS = (1 << 10) | (1 << 13);
/** The lane of a mark with three digits after it, which may group thousands. */
const THOUSANDS_LANE = 12;

// V8 builds a constant vector anew at each use, in three instructions, where a load takes one.
function writeTables(): void {
  for (let lane = 15, power: f64 = 1; lane >= 0; lane--, power *= 10) store<f64>(lane << 3, power, DIVISORS);
  v128.store(RAMP, i8x16.splat(0));
  v128.store(RAMP, i8x16.splat(-1), 16);
  v128.store(VECTORS, i8x16.splat(ZERO as i8));
  v128.store(VECTORS, i8x16.splat(0x7f - 9), 16);
  v128.store(VECTORS, i16x8.splat(0x0a01), 32);
  v128.store(VECTORS, i32x4.splat(0x10000 + 100), 48);
  v128.store(VECTORS, i32x4.splat(0x10000 + 10000), 64);
}

/** All ones in the last `count` lanes. */
// @inline
function lastLanes(count: i32): v128 {
  return v128.load(count, RAMP);
}

/** The `length` bytes before `end` in the last lanes, each digit as its value. That gives each lane a fixed weight. */
// @inline
function loadDigits(end: i32, length: i32): v128 {
  return v128.and(v128.xor(v128.load(end, Address.Bytes - 16), v128.load(VECTORS)), lastLanes(length));
}

/** A bit for each lane above 9. */
// @inline
function marksOf(digits: v128): i32 {
  return i8x16.bitmask(i8x16.add_sat_u(digits, v128.load(VECTORS, 16)));
}

// Neighbours are joined three times, each time into a lane of twice the width.
//   digits   0 0 0 0 0 0 1 4 3 8 3 5 9 9 8 5
//   pairs      0   0   0  14  38  35  99  85     a 16-bit lane times 0x0A01 has 10 * low + high in its upper byte
//   fours          0      14    3835    9985
//   eights                14        38359985
// @inline
function joinDigits(digits: v128): f64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(VECTORS, 32)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(VECTORS, 48));
  const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(VECTORS, 64)), 0);
  return ((eights & 0xffffffff) * 100000000 + (eights >> 32)) as f64;
}

// @inline
function storeSigned(index: i32, value: f64, isNegative: i32): void {
  store<u64>(index << 3, reinterpret<u64>(value) | ((isNegative as u64) << 63), VALUES);
}

// The digits before the decimal mark move up by one lane, to close the gap.
//   loaded   0 0 0 0 0 1 4 3 8 . 3 5 9 9 8 5
//   digits   0 0 0 0 0 0 1 4 3 8 3 5 9 9 8 5
// Each test has an `if` of its own: joined by `&&` or `||`, they take twice the instructions.
// @inline
function readPlainNumber(start: i32, end: i32, index: i32, notation: i32): Kind {
  const isNegative = (load<u8>(start, Address.Bytes) == MINUS) as i32;
  const first = start + isNegative;
  const length = end - first;
  // The end of a cell with cuts is negative, so this turns those away too.
  if (((length - 1) as u32) > 15) return Kind.Unread;
  const digits = loadDigits(end, length);
  const marks = marksOf(digits);
  if (load<u8>(first, Address.Bytes) == ZERO) {
    // A leading zero is plain before the mark, or as the whole cell.
    if (!((marks | (0x10000 << isNegative)) & (0x20000 >> length))) return Kind.Unread;
  }
  if (!marks) {
    if (length == 16) return Kind.Unread;
    storeSigned(index, joinDigits(digits), isNegative);
    return Kind.Integer;
  }
  if (marks & ((marks - 1) | 0x8000)) return Kind.Unread;
  const lane = ctz(marks);
  const moved = i8x16.shuffle(i8x16.splat(0), digits, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  const whole = joinDigits(v128.bitselect(digits, moved, lastLanes(lane ^ 15)));
  storeSigned(index, whole / load<f64>(lane << 3, DIVISORS), isNegative);
  if (lane != THOUSANDS_LANE) {
    const mark = load<u8>(end + lane, Address.Bytes - 16);
    if (mark == POINT) if (notation & Notation.Point) return Kind.Point;
    if (mark == COMMA) if (notation & Notation.Comma) return Kind.Comma;
    return Kind.Unread;
  }
  const kind = kindOfMark(Address.Bytes + first, Address.Bytes + end - 4, Address.Bytes + end, notation);
  return kind == Kind.Text ? Kind.Unread : kind;
}

// @inline
function byteAt(at: i32): i32 {
  return load<u8>(at, Address.Bytes);
}

// @inline
function twoDigits(at: usize): u32 {
  return (load<u8>(at, Address.Bytes) as u32) * 10 + load<u8>(at, Address.Bytes + 1) - 11 * ZERO;
}

/** The milliseconds in `THH:MM:SS`, which may have a space for its `T`, and `.mmm` and `Z` after it. Or -1. */
function readPlainTime(at: i32, end: i32): i32 {
  if (byteAt(end - 1) == LETTER_Z) end--;
  let time = 0;
  if (end == at + 13 && byteAt(at + 9) == POINT && !marksOf(loadDigits(end, 3))) {
    time = twoDigits(at + 10) * 10 + byteAt(at + 12) - ZERO;
    end -= 4;
  }
  if (end != at + 9 || marksOf(loadDigits(end, 8)) != DATE_MARKS) return -1;
  if ((byteAt(at) != LETTER_T && byteAt(at) != SPACE) || byteAt(at + 3) != COLON || byteAt(at + 6) != COLON) return -1;
  const hour = twoDigits(at + 1);
  const minute = twoDigits(at + 4);
  const second = twoDigits(at + 7);
  return hour > 23 || minute > 59 || second > 59 ? -1 : ((hour * 60 + minute) * 60 + second) * 1000 + time;
}

// @inline
function readPlainDate(start: i32, end: i32, index: i32): Kind {
  let time = 0;
  if (end - start != 10) {
    time = end - start > 10 ? readPlainTime(start + 10, end) : -1;
    if (time < 0) return Kind.Unread;
  }
  const hyphens = (byteAt(start + 4) ^ MINUS) | (byteAt(start + 7) ^ MINUS);
  if ((marksOf(loadDigits(start + 10, 10)) ^ DATE_MARKS) | hyphens) return Kind.Unread;
  const day = dayOf(twoDigits(start) * 100 + twoDigits(start + 2), twoDigits(start + 5), twoDigits(start + 8));
  store<f64>(index << 3, (day as f64) * MILLISECONDS_A_DAY + time, VALUES);
  return day == NO_DAY ? Kind.Unread : Kind.Date;
}

/** Is inlined once for numbers and once for dates, because one loop for both runs out of registers. */
// @inline
function readEach(position: u32, from: i32, to: i32, next: u32, notation: i32, areDates: bool): i32 {
  let seen = 0;
  for (let i = 0; i < to - from; i++) {
    const cell = next + position;
    next = load<u32>(12 * (from + i), Address.Rows);
    let kind = Kind.Unread;
    if (cell < next) {
      const start = load<i32>(cell << 3, Address.Cells);
      const end = load<i32>(cell << 3, Address.Cells + 4);
      kind = areDates ? readPlainDate(start, end, i) : readPlainNumber(start, end, i, notation);
    }
    store<i32>(i << 2, kind, KINDS);
    seen |= kind;
  }
  return seen;
}

/** As `readColumn`, where `next` is the first cell of record `from`. That record says which short cut to try. */
export function readPlainCells(position: u32, from: i32, to: i32, next: u32, notation: i32): i32 {
  writeTables();
  const cell = next + position;
  const areDates =
    cell < load<u32>(12 * from, Address.Rows) &&
    byteAt(load<i32>(cell << 3, Address.Cells) + 4) == MINUS &&
    load<i32>(cell << 3, Address.Cells + 4) - load<i32>(cell << 3, Address.Cells) >= 10;
  return areDates ? readEach(position, from, to, next, 0, true) : readEach(position, from, to, next, notation, false);
}
