// Which cells no spreadsheet would run. The full rules are in src/records/write/formulas.ts, which gets the others.

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const DOT: u32 = 0x2e;
const EQUALS: u32 = 0x3d;
const AT: u32 = 0x40;
/** The first two bytes of the full-width signs, as a little-endian word. */
const FULL_WIDTH: u32 = 0xbcef;
const FEWEST_PHONE_DIGITS = 6;

// @inline
function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

/** A number, or a phone number. The sign is already consumed. */
function isNumeric(at: usize, end: usize, mayBePhone: bool): bool {
  let isNumber = isDigit(load<u8>(at));
  let digits = 0;
  for (; at < end; at++) {
    const byte = load<u8>(at) as u32;
    if (isDigit(byte)) digits++;
    else if (byte == 0x2c) mayBePhone = false;
    else if (byte == 0x20 || byte == 0x28 || byte == 0x29 || byte == 0x2f || byte == MINUS) isNumber = false;
    else if (byte != DOT) return false;
  }
  return isNumber || (mayBePhone && digits >= FEWEST_PHONE_DIGITS);
}

/** For a cell that would start at `from`, which is before `end`. */
// @inline
export function mayBeFormula(from: usize, end: usize): bool {
  const first = load<u8>(from) as u32;
  if (first > AT) return load<u16>(from, 0, 1) == FULL_WIDTH;
  if (first == PLUS || first == MINUS) return from + 1 < end && !isNumeric(from + 1, end, first == PLUS);
  return first == EQUALS || first == AT || first <= 13;
}
