// Float arithmetic on decimals of more than 15 digits, which come as `high * shift + low`.

/** The greatest power of ten that a float holds exactly. */
export const EXACT_POWER = 22;
/** Digits are added to `high` while it is below this, which keeps it to 15. */
export const HIGH_ROOM: f64 = 1e14;

export function powerOfTen(exponent: i32): f64 {
  const low = select<f64>(10, 1, exponent & 1) * select<f64>(100, 1, exponent & 2);
  const high = select<f64>(1e4, 1, exponent & 4) * select<f64>(1e8, 1, exponent & 8);
  return low * high * select<f64>(1e16, 1, exponent & 16);
}

/** The upper 26 bits of a float's 53. Products of such halves are exact. */
// @inline
function upperHalf(value: f64): f64 {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding takes from `a * b`, exactly (Dekker's product). */
function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** By how much the digits exceed `quotient * divisor`, which must be near them. */
function excess(high: f64, shift: f64, low: f64, divisor: f64, quotient: f64): f64 {
  const lost = productError(high, shift) + low;
  return high * shift - quotient * divisor - productError(quotient, divisor) + lost;
}

// Floats are mostly printed with 16 or 17 digits, too many for one exact division. The remainder of the
// rounded division is exact, though, and corrects it:
//   digits     high * shift + low  =  rounded + lost
//   quotient   rounded / divisor
//   value      quotient + remainder / divisor
// Gives NaN if the sum is too near a tie to trust, or if the float is half a last digit or more from the text.
export function divideLong(high: f64, shift: f64, low: f64, divisor: f64): f64 {
  const quotient = (high * shift) / divisor;
  const remainder = excess(high, shift, low, divisor, quotient);
  const correction = remainder / divisor;
  const value = quotient + correction * (1 + 1e-9);
  const isSure = value == quotient + correction * (1 - 1e-9);
  return isSure && abs(remainder - (value - quotient) * divisor) < 0.499 ? value : NaN;
}

// JavaScript prints the fewest digits that give a float, and of those the nearest. `divideLong` proves these the
// nearest. They are the fewest if the two numbers around them that end in 0 belong to other floats.
//   ...40           ...43  float                  ...50
//     |---------------|---(--*--)-------------------|      ( ) is half a step between floats, to each side
export function isShortest(high: f64, shift: f64, low: i32, divisor: f64): bool {
  const value = divideLong(high, shift, low, divisor);
  const exponentBits = reinterpret<u64>(f64.POSITIVE_INFINITY);
  const step = reinterpret<f64>(reinterpret<u64>(value) & exponentBits) * f64.EPSILON * divisor;
  const pastTen = ((low % 10) as f64) - excess(high, shift, low, divisor, value);
  return min(pastTen, 10 - pastTen) > 0.501 * step;
}
