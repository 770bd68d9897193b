// A typed cell's text -> its value as JavaScript prints it, where the text has those digits. The type stage has
// found that the cell fits its column. Each function gives the length written, or 0 to leave the cell to the façade.
import { Area, Style, Word } from "../../src/engine/convert-layout";
import { EXACT_POWER, HIGH_ROOM, isShortest, powerOfTen } from "../columns/long-division";
import { copy, lanesBetween } from "./bytes";

const MINUS: u8 = 0x2d;
const POINT: u8 = 0x2e;
const COMMA: u8 = 0x2c;
const ZERO: u8 = 0x30;
const NINE: u8 = 0x39;
const COLON: u8 = 0x3a;
const LETTER_T: u8 = 0x54;
const LETTER_Z: u8 = 0x5a;
/** So many digits are always the shortest that give their float. */
const MOST_DIGITS = 15;
/** Below a millionth, numbers are printed with an exponent. This stays clear of that edge. */
const SMALLEST_PLAIN: f64 = 2e-6;
const ISO_LENGTH = 24;
/** A bit for each length at which a date may end: after its day, minute or second, or in the fraction. */
const DATE_LENGTHS = (1 << 10) | (1 << 16) | (1 << 19) | (7 << 21);
const DATE_DIGITS = 0b11101101101101101101111;

/** Little-endian words. */
const TRUE: u32 = 0x65757274;
const FALS: u32 = 0x736c6166;

/** As `writeNumber`. Programs print floats with up to 17 digits, which are mostly those that JavaScript would. */
function writeLongDecimal(out: usize, from: usize, length: i32, mark: u8): i32 {
  const first = (load<u8>(from) == MINUS) as i32;
  while (length > first && load<u8>(from + length - 1) == ZERO) length--;
  let markAt = 0;
  let high: f64 = 0;
  let low = 0;
  let lowDigits = 0;
  for (let at = first; at < length; at++) {
    const byte = load<u8>(from + at);
    const digit = (byte as u32) - ZERO;
    if (digit > 9) {
      if (byte != mark || markAt || at == first) return 0;
      markAt = at;
    } else if (high < HIGH_ROOM) {
      high = high * 10 + digit;
    } else {
      low = low * 10 + digit;
      lowDigits++;
    }
  }
  const places = length - markAt - 1;
  const hasLeadingZero = load<u8>(from + first) == ZERO && markAt > first + 1;
  if (!markAt || !places || places > EXACT_POWER || lowDigits > 2 || hasLeadingZero) return 0;
  if (high * powerOfTen(lowDigits) < powerOfTen(places) * SMALLEST_PLAIN) return 0;
  if (lowDigits && !isShortest(high, powerOfTen(lowDigits), low, powerOfTen(places))) return 0;
  copy(out, from, length);
  store<u8>(out + markAt, POINT);
  return length;
}

// Zeros at the end of a fraction go, and then a mark with nothing after it.
//   text     1 4 6 9 . 2 5 0 0   (bit 0 on the left)
//   others   . . . . 1 . . . .
//   zeros    . . . . . . . 1 1
//   last                 ^
// @inline
function writeNumber(out: usize, from: usize, length: i32, mark: u8): i32 {
  const sign = (load<u8>(from) == MINUS) as i32;
  const size = length - sign;
  // The JavaScript engine leaves these to the façade, which keeps its build small.
  if (size > MOST_DIGITS + 1) return ASC_FEATURE_SIMD ? writeLongDecimal(out, from, length, mark) : 0;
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

// The time of zeros in the plan supplies what the text lacks. A date with its digits in these lanes can only be meant
// one way, as long as no zone stands in for its seconds or their fraction.
//   text     2000/01/03 10:15
//   zeros    0000-00-00T00:00:00.000Z
//   digits   1111.11.11.11.11.11.111    (bit 0 on the left)
// @inline
function writeDate(out: usize, from: usize, length: i32): i32 {
  if (load<u8>(from + length - 1) == LETTER_Z) length--;
  if (length >= ISO_LENGTH || !((DATE_LENGTHS >> length) & 1)) return 0;
  let digits = lanesBetween(from, min(length, 16), ZERO, NINE);
  if (length > 10 && load<u8>(from, 13) != COLON) return 0;
  if (length > 16) {
    if (load<u8>(from, 16) != COLON || (length > 19 && load<u8>(from, 19) != POINT)) return 0;
    digits |= lanesBetween(from + 16, length - 16, ZERO, NINE) << 16;
  }
  if ((digits ^ DATE_DIGITS) & ((1 << length) - 1)) return 0;
  copy(out, from, length);
  copy(out + length, Area.Plan + Word.ZeroTime + length, ISO_LENGTH - length);
  store<u8>(out, MINUS, 4);
  store<u8>(out, MINUS, 7);
  store<u8>(out, LETTER_T, 10);
  return ISO_LENGTH;
}

/** The cell is not empty, and `out` does not overlap it. A date is written without quotes. */
// @inline
export function writeTyped(out: usize, from: usize, length: i32, style: Style): i32 {
  if (style <= Style.CommaNumber) return writeNumber(out, from, length, style == Style.PointNumber ? POINT : COMMA);
  if (style == Style.Date) return writeDate(out, from, length);
  return style == Style.Bigint ? writeBigint(out, from, length) : writeBoolean(out, from);
}
