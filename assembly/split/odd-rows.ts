// Names the few rows of the last scan that may be no ordinary records of their table, so that the façade need not
// look at the others. It may name too many. Only the list of rows is used, so a scan without cells will do.
import { Address } from "../../src/engine/layout";
import { eitherMask } from "../vector";
import { byteAt, byteOrderMarkAt } from "./state";

/** How many of the units from `from` to `to` are `first` or `second`. */
// @inline
function countEither(from: i32, to: i32, first: u8, second: u8): i32 {
  let count = 0;
  if (ASC_FEATURE_SIMD) {
    for (; from < to; from += 64) {
      // The shift drops the bits from `to` on.
      count += popcnt(eitherMask(Address.Bytes + from, first, second) << max(0, from + 64 - to)) as i32;
    }
  } else {
    for (; from < to; from++) count += (byteAt(from) == first || byteAt(from) == second) as i32;
  }
  return count;
}

// @inline
function isBlank(from: i32, to: i32, delimiter: u8): bool {
  while (from < to && (byteAt(from) <= 32 || byteAt(from) == delimiter)) from++;
  return from >= to;
}

/** Whether a record has several lines, and enough delimiters to fill each. A line break may be two units. */
// @inline
function mayJoinRows(from: i32, to: i32, delimiter: u8, width: i32): bool {
  const breaks = countEither(from, to, 10, 13);
  return breaks > 0 && countEither(from, to, delimiter, delimiter) >= ((breaks + 3) >> 1) * (width - 1);
}

/**
 * Lists at `Address.Scratch` twice the number of each odd row, plus 1 if more than its width is odd. Gives their number.
 * The header line has `headerLength` units, and its first four are `headerStart` where `headerMask` has bits.
 */
export function findOddRows(
  rows: i32,
  width: i32,
  delimiter: u8,
  headerLength: i32,
  headerStart: u32,
  headerMask: u32,
  hasInnerBreaks: bool,
): i32 {
  let found = 0;
  let cellsBefore = 0;
  for (let row = 0; row < rows; row++) {
    const cells = load<i32>(row * 12, Address.Rows);
    const end = load<i32>(row * 12, Address.Rows + 8);
    let start = load<i32>(row * 12, Address.Rows + 4);
    const isEven = cells - cellsBefore == width;
    cellsBefore = cells;
    // Nearly every row shows by its first unit and its length that it is neither blank nor the header.
    const first = byteAt(start);
    if (isEven && !hasInnerBreaks && first > 32 && first < 0xef && first != delimiter) {
      if (end > start && end - start != headerLength) continue;
    }
    start += byteOrderMarkAt(start);
    const hasOddText =
      isBlank(start, end, delimiter) ||
      ((load<u32>(start, Address.Bytes, 1) & headerMask) == headerStart && end - start == headerLength) ||
      (hasInnerBreaks && mayJoinRows(start, end, delimiter, width));
    if (hasOddText || !isEven) store<i32>(found++ << 2, 2 * row + (hasOddText as i32), Address.Scratch);
  }
  return found;
}
