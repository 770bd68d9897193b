// A short cut in the vector unit for the commonest cells: decimals of up to 15 digits, and dates without a time.
// It gives what the general readers would, or leaves the cell to them.
import { Area, Kind, Notation } from "../../src/engine/columns-layout";
import { Address } from "../../src/engine/layout";
import { dayOf, MILLISECONDS_A_DAY, NO_DAY } from "./dates";
import { kindOfMark } from "./numbers";

const VALUES: usize = Address.Scratch + Area.Values;
const KINDS: usize = Address.Scratch + Area.Kinds;
const POWERS: usize = Address.Scratch + Area.Powers;
const RAMP: usize = Address.Scratch + Area.Ramp;
const VECTORS: usize = Address.Scratch + Area.Vectors;

const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** The lanes of the hyphens in `YYYY-MM-DD`, when it fills the last ten. */
const DATE_MARKS = (1 << 10) | (1 << 13);

// V8 builds a constant vector anew at each use, in three instructions, where a load takes one.
function writeTables(): void {
  for (let i = 0, power: f64 = 1; i < 16; i++, power *= 10) store<f64>(i << 3, power, POWERS);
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
function twoDigits(at: usize, offset: usize): u32 {
  return (load<u8>(at + offset, Address.Bytes) as u32) * 10 + load<u8>(at + offset, Address.Bytes + 1) - 11 * ZERO;
}

/** Its length and its digits are already checked. */
// @inline
function readPlainDate(at: usize, index: i32): Kind {
  if (load<u8>(at, Address.Bytes + 4) != MINUS) return Kind.Unread;
  if (load<u8>(at, Address.Bytes + 7) != MINUS) return Kind.Unread;
  const day = dayOf(twoDigits(at, 0) * 100 + twoDigits(at, 2), twoDigits(at, 5), twoDigits(at, 8));
  store<f64>(index << 3, (day as f64) * MILLISECONDS_A_DAY, VALUES);
  return day == NO_DAY ? Kind.Unread : Kind.Date;
}

// The cell is loaded so that it ends in the last lane, which gives each lane a fixed weight. The digits before the
// decimal mark then move up by one lane, to close the gap.
//   loaded   7 8 . 0 , 1 4 3 8 . 3 5 9 9 8 5
//   masked   0 0 0 0 0 1 4 3 8 . 3 5 9 9 8 5
//   digits   0 0 0 0 0 0 1 4 3 8 3 5 9 9 8 5
// Each test has an `if` of its own: joined by `&&` or `||`, they take twice the instructions.
// @inline
function readPlainCell(start: i32, end: i32, index: i32, notation: i32): Kind {
  const isNegative = (load<u8>(start, Address.Bytes) == MINUS) as i32;
  const first = start + isNegative;
  const length = end - first;
  // The end of a cell with cuts is negative, so this turns those away too.
  if (((length - 1) as u32) > 15) return Kind.Unread;

  let digits = v128.and(v128.xor(v128.load(end, Address.Bytes - 16), v128.load(VECTORS)), lastLanes(length));
  const marks = i8x16.bitmask(i8x16.add_sat_u(digits, v128.load(VECTORS, 16)));
  let kind = Kind.Integer;
  let decimals = 0;
  if (marks) {
    if (marks & (marks - 1)) {
      if ((marks ^ DATE_MARKS) | (length ^ 10) | isNegative) return Kind.Unread;
      return readPlainDate(start, index);
    }
    decimals = ctz(marks) ^ 15;
    if (!decimals) return Kind.Unread;
    const mark = end - 1 - decimals;
    const byte = load<u8>(mark, Address.Bytes);
    if (byte == POINT) kind = notation & Notation.Point ? Kind.Point : Kind.Unread;
    else if (byte == COMMA) kind = notation & Notation.Comma ? Kind.Comma : Kind.Unread;
    else return Kind.Unread;
    if (kind == Kind.Unread) return kind;
    if (decimals == 3) kind = kindOfMark(Address.Bytes + first, Address.Bytes + mark, Address.Bytes + end, notation);
    const moved = i8x16.shuffle(i8x16.splat(0), digits, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
    digits = v128.bitselect(digits, moved, lastLanes(decimals));
  } else if (length == 16) {
    return Kind.Unread;
  }
  if (load<u8>(first, Address.Bytes) == ZERO) {
    // Only "0" and the like of "0.5" and "-0.5" are plain.
    if (marks ? length - decimals > 2 : end - start > 1) return Kind.Unread;
  }
  const value = joinDigits(digits) / load<f64>(decimals << 3, POWERS);
  store<u64>(index << 3, reinterpret<u64>(value) | ((isNegative as u64) << 63), VALUES);
  return kind;
}

/** As `readColumn`, where `next` is the first cell of record `from`. The cells that it leaves are `Kind.Unread`. */
export function readPlainCells(position: u32, from: i32, to: i32, next: u32, notation: i32): i32 {
  writeTables();
  let seen = 0;
  for (let i = 0, row = 12 * from; row < 12 * to; i++, row += 12) {
    const cell = next + position;
    next = load<u32>(row, Address.Rows);
    let kind = Kind.Unread;
    if (cell < next)
      kind = readPlainCell(load<i32>(cell << 3, Address.Cells), load<i32>(cell << 3, Address.Cells + 4), i, notation);
    store<i32>(i << 2, kind, KINDS);
    seen |= kind;
  }
  return seen;
}
