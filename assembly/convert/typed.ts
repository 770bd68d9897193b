// A typed cell's text -> its value as JavaScript prints it, where that takes no arithmetic. The type stage has
// found that the cell fits its column. Each function gives the length written, or 0 to leave the cell to the façade.
import { Style } from "../../src/engine/convert-layout";
import { copy, lanesBetween } from "./bytes";

const MINUS: u8 = 0x2d;
const POINT: u8 = 0x2e;
const COMMA: u8 = 0x2c;
const ZERO: u8 = 0x30;
const NINE: u8 = 0x39;
const LETTER_T: u8 = 0x54;
const LETTER_Z: u8 = 0x5a;
/** So many digits are always the shortest that give their float. */
const MOST_DIGITS = 15;
const ISO_LENGTH = 24;

/** Little-endian words. */
const TRUE: u32 = 0x65757274;
const FALS: u32 = 0x736c6166;

// Zeros at the end of a fraction go, and then a mark with nothing after it.
//   text     1 4 6 9 . 2 5 0 0   (bit 0 on the left)
//   others   . . . . 1 . . . .
//   zeros    . . . . . . . 1 1
//   last                 ^
// @inline
function writeNumber(out: usize, from: usize, length: i32, mark: u8): i32 {
  const sign = (load<u8>(from) == MINUS) as i32;
  const size = length - sign;
  if (size > MOST_DIGITS + 1) return 0;
  const lanes = (1 << size) - 1;
  const others = ~lanesBetween(from + sign, size, ZERO, NINE) & lanes;
  const zeros = lanesBetween(from + sign, size, ZERO, ZERO) & lanes;
  copy(out, from, length);
  if (!others) return size > MOST_DIGITS || (zeros & 1 && length > 1) ? 0 : length;
  const lane = ctz(others);
  if (others & ((others - 1) | 1)) return 0;
  if (load<u8>(from + sign + lane) != mark) return 0;
  const last = 31 - clz(lanes ^ zeros);
  // Leading zeros, minus zero, and what is small enough to get an exponent: 0.000000x.
  if (zeros & 1) if (lane > 1 || (last == lane ? sign : (((zeros & 0xfc) == 0xfc) as i32))) return 0;
  store<u8>(out + sign + lane, POINT);
  return sign + last + ((last != lane) as i32);
}

function writeBigint(out: usize, from: usize, length: i32): i32 {
  const sign = (load<u8>(from) == MINUS) as i32;
  if (load<u8>(from + sign) == ZERO && length > 1) return 0;
  for (let at = sign; at < length; at++) if (((load<u8>(from + at) - ZERO) as u8) > 9) return 0;
  copy(out, from, length);
  return length;
}

function writeBoolean(out: usize, from: usize): i32 {
  const word = load<u32>(from, 0, 1) | 0x20202020;
  store<u32>(out, word, 0, 1);
  store<u8>(out, 0x65, 4);
  return word == TRUE ? 4 : word == FALS ? 5 : 0;
}

// The text is laid over a time of zeros, with which it must agree in every mark.
//   text     2000-01-03 10:15
//   under    0000-00-00T00:00:00.000Z
function writeDate(out: usize, from: usize, length: i32): i32 {
  if (load<u8>(from + length - 1) == LETTER_Z) length--;
  const isWhole = length == 10 || length == 16 || length == 19 || (length > 20 && length < ISO_LENGTH);
  if (!isWhole) return 0;
  store<u64>(out, ((0x2d30302d as u64) << 32) | 0x30303030, 0, 1);
  store<u64>(out, ((0x30303a30 as u64) << 32) | 0x30543030, 8, 1);
  store<u64>(out, ((0x5a303030 as u64) << 32) | 0x2e30303a, 16, 1);
  for (let at = 0; at < length; at++) {
    const byte = load<u8>(from + at);
    const under = load<u8>(out + at);
    if (under == ZERO && ((byte - ZERO) as u8) <= 9) store<u8>(out + at, byte);
    else if (byte != under && !(under == LETTER_T && byte == 0x20)) return 0;
  }
  return ISO_LENGTH;
}

/** The cell is not empty, and `out` does not overlap it. A date is written without quotes. */
// @inline
export function writeTyped(out: usize, from: usize, length: i32, style: Style): i32 {
  if (style <= Style.CommaNumber) return writeNumber(out, from, length, style == Style.PointNumber ? POINT : COMMA);
  if (style == Style.Date) return writeDate(out, from, length);
  return style == Style.Bigint ? writeBigint(out, from, length) : writeBoolean(out, from);
}
