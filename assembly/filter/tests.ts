// Compares one column's values with needles.
import { Area, Comparison, Entry, Verdict } from "../../src/engine/filter-layout";
import { compareBytes, findValue, MISSING, value } from "./cells";

const NEEDLES: usize = Area.Query + Entry.Size;

// @inline
function isListed(length: i32, needles: i32): bool {
  let low = 0;
  for (let high = needles; low < high; ) {
    const middle = (low + high) >> 1;
    const needle = NEEDLES + middle * Entry.Size;
    const text = load<u32>(needle, Entry.Text);
    // Lengths and first bytes settle nearly every step, and no branch could guess which way.
    const firstBytes = (load<u8>(value) as i32) - load<u8>(text);
    let order = ((length - load<i32>(needle, Entry.Length)) << 8) + select<i32>(firstBytes, 0, length != 0);
    if (!order) {
      order = compareBytes(value, text, length);
      if (!order) return true;
    }
    low = select<i32>(middle + 1, low, order > 0);
    high = select<i32>(high, middle, order > 0);
  }
  return false;
}

/** The needle may start up to `last` bytes into the value, at a whole unit. */
function contains(needle: usize, length: i32, last: i32, shift: i32): bool {
  if (!length) return true;
  if (ASC_FEATURE_SIMD) {
    // Only where both its first and its last byte are in place is the rest compared.
    //   value   a b x a c     (needle "ac", bit 0 on the left)
    //   first   1 . . 1 .
    //   final   . . . 1 .     the value is loaded again, from the needle's last byte
    const first = v128.load8_splat(needle);
    const final = v128.load8_splat(needle + length - 1);
    for (let at = 0; at <= last; at += 16) {
      const both = v128.and(
        i8x16.eq(v128.load(value + at), first),
        i8x16.eq(v128.load(value + at + length - 1), final),
      );
      for (let bits = i8x16.bitmask(both) & (shift ? 0x5555 : 0xffff); bits; bits &= bits - 1) {
        if (at + ctz(bits) <= last && !compareBytes(value + at + ctz(bits), needle, length)) return true;
      }
    }
  } else {
    for (let at = 0; at <= last; at += 1 << shift) if (!compareBytes(value + at, needle, length)) return true;
  }
  return false;
}

/** Writes a verdict for each record from `from` up to `to`. The query is one column, and then the needles. */
export function test(comparison: Comparison, needles: i32, from: i32, to: i32, shift: i32): void {
  const needle = load<u32>(NEEDLES, Entry.Text) as usize;
  const needleLength = load<i32>(NEEDLES, Entry.Length);
  for (let row = from; row < to; row++) {
    const length = findValue(Area.Query, row, shift);
    const spare = length - needleLength;
    let verdict = Verdict.Fails;
    if (length < 0) verdict = length == MISSING ? Verdict.Fails : Verdict.Unknown;
    else if (comparison == Comparison.Equals) verdict = isListed(length, needles) as i32;
    else if (spare < 0) verdict = Verdict.Fails;
    else if (comparison == Comparison.Contains) verdict = contains(needle, needleLength, spare, shift) as i32;
    else
      verdict = !compareBytes(comparison == Comparison.EndsWith ? value + spare : value, needle, needleLength) as i32;
    store<u8>(row - from, verdict, Area.Verdicts);
  }
}
