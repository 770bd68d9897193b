// Decimal text -> the nearest 64-bit float, wherever float arithmetic can prove which one that is.
import { Kind, Notation } from "../../src/engine/columns-layout";
import { COMMA, LETTER_E, MINUS, PLUS, POINT, ZERO } from "./ascii";
import { divideLong, EXACT_POWER, HIGH_ROOM, powerOfTen } from "./long-division";

/** 15 digits always fit a float. This many more are followed in a second number. */
const MOST_LOW_DIGITS = 4;

/** The exponent that fills the rest of the cell, after its `e`. Gives `i32.MIN_VALUE` if there is none. */
// @inline
function readExponent(at: usize, end: usize): i32 {
  const sign = load<u8>(at);
  if (sign == MINUS || sign == PLUS) at++;
  if (at >= end) return i32.MIN_VALUE;
  let exponent = 0;
  for (; at < end; at++) {
    const digit = (load<u8>(at) as u32) - ZERO;
    if (digit > 9) return i32.MIN_VALUE;
    // The cap is more than any cell's fraction digits can make up for.
    exponent = min(exponent * 10 + (digit as i32), 1000000);
  }
  return sign == MINUS ? -exponent : exponent;
}

/** The kind of a number whose digits run from `first` to `end`, with a decimal mark at `mark`. */
// @inline
export function kindOfMark(first: usize, mark: usize, end: usize, notation: i32): Kind {
  const byte = load<u8>(mark);
  if (!(byte == POINT ? notation & Notation.Point : byte == COMMA ? notation & Notation.Comma : 0)) return Kind.Text;
  const kind = byte == POINT ? Kind.Point : Kind.Comma;
  const mayGroup = end - mark == 4 && mark - first - 1 < 3 && load<u8>(first) != ZERO;
  if (!mayGroup || ~notation & Notation.Marks) return kind;
  return byte == POINT ? Kind.DoubtfulPoint : Kind.DoubtfulComma;
}

/** Stores the number from `at` to `end` at `out` and gives its kind, or gives `Kind.Text`. */
export function readNumber(at: usize, end: usize, out: usize, notation: i32): Kind {
  const sign = load<u8>(at);
  if (sign == MINUS || sign == PLUS) at++;
  const first = at;
  let mark: usize = 0;
  let high: f64 = 0;
  let low = 0;
  let lowDigits = 0;
  for (; at < end; at++) {
    const byte = load<u8>(at) as i32;
    const digit = byte - ZERO;
    if ((digit as u32) > 9) {
      if (mark || (byte != POINT && byte != COMMA)) break;
      mark = at;
    } else if (high < HIGH_ROOM) {
      high = high * 10 + digit;
    } else {
      low = low * 10 + digit;
      lowDigits++;
    }
  }
  if (at - first == (mark ? 1 : 0)) return Kind.Text;

  let exponent = 0;
  if (at < end) {
    exponent = (load<u8>(at) | 0x20) == LETTER_E ? readExponent(at + 1, end) : i32.MIN_VALUE;
    if (exponent == i32.MIN_VALUE) return Kind.Text;
  }
  let kind: i32 = at < end || (sign == MINUS && high == 0) ? Kind.Real : Kind.Integer;
  if (mark) {
    // No one groups the thousands of a number with an exponent.
    kind = kindOfMark(first, mark, at < end ? mark : end, notation);
    if (kind == Kind.Text) return kind;
    exponent -= (at - mark - 1) as i32;
  } else if (at < end && sign != MINUS && (load<u8>(at + 1) as i32) >= ZERO) {
    // No program writes zero as `0e12345`, whatever the other cells are.
    kind = high == 0 && exponent ? Kind.Code | Kind.Dressed : Kind.Code;
  }
  if (sign == PLUS || (load<u8>(first) == ZERO && (mark ? mark : at) - first > 1)) kind |= Kind.Dressed;

  if (abs(exponent) > EXACT_POWER || lowDigits > MOST_LOW_DIGITS) return kind | Kind.Hard;
  const scale = powerOfTen(abs(exponent));
  let value = exponent < 0 ? high / scale : high * scale;
  if (lowDigits) {
    // The JavaScript engine leaves these to `Number()`, which keeps its build small.
    value = !ASC_FEATURE_SIMD || exponent > 0 ? NaN : divideLong(high, powerOfTen(lowDigits), low, scale);
    if (!(value <= f64.MAX_SAFE_INTEGER)) return kind | Kind.Hard;
  }
  store<f64>(out, sign == MINUS ? -value : value);
  return kind;
}
