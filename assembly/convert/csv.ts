// A value as a cell of CSV: the rules of src/records/write/cells.ts, on bytes.
import { copyCsvPlain } from "./bytes";

const QUOTE: u8 = 0x22;
const APOSTROPHE: u8 = 0x27;
/** As little-endian words. */
const BYTE_ORDER_MARK: u32 = 0xbfbbef;
const SEP_LINE: u32 = 0x3d706573;

// @inline
function isBlank(at: usize): bool {
  return load<u8>(at) == 0x20 || load<u8>(at) == 9;
}

// @inline
function wordAt(at: usize): u32 {
  return load<u32>(at, 0, 1);
}

/** Whether a record's first cell needs quotes that it would not need elsewhere. */
// @inline
export function misleads(from: usize, length: usize, isAlone: bool): bool {
  if (length >= 3 && (wordAt(from) & 0xffffff) == BYTE_ORDER_MARK) return true;
  if (length >= 4 && wordAt(from) == SEP_LINE) return true;
  if (!isAlone) return false;
  for (let at = from; at < from + length; at++) {
    const byte = load<u8>(at);
    if (byte == 0x2c || byte == 0x3b || byte == 9 || byte == 0x7c) return true;
  }
  return length == 0;
}

export function writeQuoted(out: usize, from: usize, length: usize, isFormula: bool): usize {
  store<u8>(out++, QUOTE);
  if (isFormula) store<u8>(out++, APOSTROPHE);
  for (const end = from + length; from < end; ) {
    const plain = min(copyCsvPlain(out, from, end - from, QUOTE), end - from);
    out += plain;
    from += plain;
    if (from == end) break;
    const byte = load<u8>(from++);
    store<u8>(out++, byte);
    if (byte == QUOTE) store<u8>(out++, QUOTE);
  }
  store<u8>(out, QUOTE);
  return out + 1;
}

/** Gives the new end of the output. */
// @inline
export function writeCsvCell(out: usize, from: usize, length: usize, delimiter: u8, isFormula: bool): usize {
  if (length == 0) return out;
  store<u8>(out, APOSTROPHE);
  const text = out + (isFormula as usize);
  const hasOuterBlank = (!isFormula && isBlank(from)) || isBlank(from + length - 1);
  if (!hasOuterBlank && copyCsvPlain(text, from, length, delimiter) >= length) return text + length;
  return writeQuoted(out, from, length, isFormula);
}
