// The columns kernel: cells -> numbers, booleans and dates. It works on the splitting kernel's memory.
import { Area, Kind, Notation } from "../../src/engine/columns-layout";
import { Address, NO_VALUE } from "../../src/engine/layout";
import { MINUS, SPACE, ZERO } from "./ascii";
import { readNumber } from "./numbers";
import { readPlainCells } from "./plain-cells";

const VALUES: usize = Address.Scratch + Area.Values;
const KINDS: usize = Address.Scratch + Area.Kinds;
const TEXT: usize = Address.Scratch + Area.Text;

/** Four letters as one little-endian word, and the bit that makes each of them lower case. */
const TRUE = 0x65757274;
const FALS = 0x736c6166;
const LOWER_CASE = 0x20202020;

// @inline
function readBoolean(at: usize, end: usize, out: usize): Kind {
  const word = load<i32>(at, 0, 1) | LOWER_CASE;
  if (end - at == 4 && word == TRUE) store<f64>(out, 1);
  else if (end - at == 5 && word == FALS && (load<u8>(at, 4) | 0x20) == 0x65) store<f64>(out, 0);
  else return Kind.Text;
  return Kind.Boolean;
}

function readValue(start: usize, stop: usize, out: usize, notation: i32): Kind {
  let at = start;
  let end = stop;
  while (at < end && load<u8>(at) == SPACE) at++;
  while (at < end && load<u8>(end - 1) == SPACE) end--;
  let kind: i32 = Kind.Empty;
  if (at + 1 == end && load<u8>(at) == MINUS && notation & Notation.Dash) {
    kind = Kind.Dash;
  } else if (at < end) {
    kind = readNumber(at, end, out, notation);
    if (kind == Kind.Text)
      kind = ((load<u8>(at) - ZERO) as u8) < 10 ? Kind.Text | Kind.Hard : readBoolean(at, end, out);
  }
  return end - at == stop - start ? kind : kind | Kind.Dressed;
}

/** Reads field `position` of the window's records from `from` up to `to`. Gives all the kinds that it saw. */
export function readColumn(position: u32, from: i32, to: i32, notation: i32): i32 {
  let seen = 0;
  let next = from ? load<u32>(12 * from, Address.Rows - 12) : 0;
  if (ASC_FEATURE_SIMD) {
    seen = readPlainCells(position, from, to, next, notation);
    if (!(seen & Kind.Unread)) return seen;
    seen ^= Kind.Unread;
  }
  for (let i = 0; i < to - from; i++) {
    const cell = next + position;
    next = load<u32>(12 * (from + i), Address.Rows);
    if (ASC_FEATURE_SIMD && load<i32>(i << 2, KINDS) != Kind.Unread) continue;
    const out = VALUES + (i << 3);
    let kind: i32 = Kind.Empty;
    store<f64>(out, NaN);
    if (cell < next) {
      const start = load<i32>(cell << 3, Address.Cells);
      const end = load<i32>(cell << 3, Address.Cells + 4);
      if (end >= 0) kind = readValue(Address.Bytes + start, Address.Bytes + end, out, notation);
      else if (~end < NO_VALUE) kind = Kind.Unread;
    }
    store<i32>(i << 2, kind, KINDS);
    seen |= kind;
  }
  return seen;
}

/** Reads the `length` bytes at `Area.Text` into value number `index`, and gives their kind. */
export function readText(length: i32, index: i32, notation: i32): i32 {
  const out = VALUES + (index << 3);
  store<f64>(out, NaN);
  return readValue(TEXT, TEXT + length, out, notation);
}
