// Which cells a spreadsheet would run: the rules of src/records/write/cells.ts, on bytes.

export const enum Verdict {
  Harmless,
  Formula,
  /** It takes Unicode's tables to tell. */
  Unknown,
}

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const DOT: u32 = 0x2e;
const AT: u32 = 0x40;
const FEWEST_PHONE_DIGITS = 6;

/** 0 at the end. */
// @inline
function peek(at: usize, end: usize): u32 {
  return at < end ? load<u8>(at) : 0;
}

// @inline
function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

/** The sign is already consumed. */
function isNumber(at: usize, end: usize): bool {
  if (peek(at, end) == DOT) at++;
  if (!isDigit(peek(at, end))) return false;
  for (; at < end; at++) {
    const byte = load<u8>(at) as u32;
    if (!isDigit(byte) && byte != DOT && byte != 0x2c) break;
  }
  if ((peek(at, end) | 0x20) == 0x65) {
    at++;
    if (peek(at, end) == PLUS || peek(at, end) == MINUS) at++;
    if (!isDigit(peek(at, end))) return false;
    while (isDigit(peek(at, end))) at++;
  }
  return (peek(at, end) == 0x25 ? at + 1 : at) == end;
}

/** The plus is already consumed. */
function isPhoneNumber(at: usize, end: usize): bool {
  let digits = 0;
  for (; at < end; at++) {
    const byte = load<u8>(at) as u32;
    if (isDigit(byte)) digits++;
    else if (byte != 0x20 && byte != 0x28 && byte != 0x29 && byte != DOT && byte != 0x2f && byte != MINUS) return false;
  }
  return digits >= FEWEST_PHONE_DIGITS;
}

/** The @ is already consumed. */
function judgeName(at: usize, end: usize): Verdict {
  for (; at < end; at++) {
    const byte = load<u8>(at) as u32;
    if (byte > 0x7f) return Verdict.Unknown;
    const isLetter = (byte | 0x20) - 0x61 < 26;
    if (!isLetter && !isDigit(byte) && byte != 0x5f && byte != DOT && byte != MINUS) return Verdict.Formula;
  }
  return Verdict.Harmless;
}

/** The value is not empty. */
// @inline
export function judge(from: usize, end: usize): Verdict {
  const first = load<u8>(from) as u32;
  if (first > AT || isDigit(first)) return Verdict.Harmless;
  if (first == 9 || first == 13) return Verdict.Formula;
  if (from + 1 == end) return Verdict.Harmless;
  if (first == AT) return judgeName(from + 1, end);
  if (first != PLUS && first != MINUS) return first == 0x3d ? Verdict.Formula : Verdict.Harmless;
  return isNumber(from + 1, end) || (first == PLUS && isPhoneNumber(from + 1, end))
    ? Verdict.Harmless
    : Verdict.Formula;
}
