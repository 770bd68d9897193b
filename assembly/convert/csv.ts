// A value as a cell of CSV: the rules of src/records/write/cells.ts, on bytes.
import { Quoting, Word } from "../../src/engine/convert-layout";
import { copy, copyCsvPlain } from "./bytes";
import { mayBeFormula } from "./formula";
import { planned } from "./plan";

const QUOTE: u8 = 0x22;
/** As little-endian words. */
const BYTE_ORDER_MARK: u32 = 0xbfbbef;
const SEP_LINE: u32 = 0x3d706573;

// @inline
function isBlank(at: usize): bool {
  return load<u8>(at) == 0x20 || load<u8>(at) == 9;
}

// @inline
function isSeparator(byte: u8): bool {
  return byte == 0x2c || byte == 0x3b || byte == 9;
}

/** Whether a record's first cell needs quotes that it would not need elsewhere. */
// @inline
function misleads(from: usize, length: usize, isAlone: bool): bool {
  const word = load<u32>(from, 0, 1);
  if ((length >= 3 && (word & 0xffffff) == BYTE_ORDER_MARK) || (length >= 4 && word == SEP_LINE)) return true;
  if (!isAlone) return false;
  for (let at = from; at < from + length; at++) if (isSeparator(load<u8>(at)) || load<u8>(at) == 0x7c) return true;
  return length == 0;
}

function looksNull(from: usize, length: usize): bool {
  for (let at: usize = 0; at < length; at++) {
    if (load<u8>(from + at) != load<u8>((planned(Word.NullAs) as usize) + at)) return false;
  }
  return true;
}

function writeQuoted(out: usize, from: usize, length: usize): usize {
  if (planned(Word.Quoting) == Quoting.Never) return 0;
  store<u8>(out++, QUOTE);
  for (const end = from + length; from < end; ) {
    const plain = min(copyCsvPlain(out, from, end - from, true), end - from);
    out += plain;
    from += plain;
    if (from == end) break;
    from++;
    store<u8>(out++, QUOTE);
    store<u8>(out++, QUOTE);
  }
  store<u8>(out, QUOTE);
  return out + 1;
}

/** For a value that is plain up to `plain`, where it has a quote, a control or some file's separator. */
function writeMarked(out: usize, from: usize, length: usize, plain: usize): usize {
  const end = from + length;
  for (let at = from + plain; at < end; at++) {
    const byte = load<u8>(at);
    const isQuote = byte == QUOTE && planned(Word.Quoting) != Quoting.Never;
    if (isQuote || byte == 10 || byte == 13 || byte == (planned(Word.Delimiter) as u8))
      return writeQuoted(out, from, length);
    if (isSeparator(byte) && planned(Word.EscapesFormulas) && at + 1 < end && mayBeFormula(at + 1, end)) return 0;
  }
  copy(out, from, length);
  return out + length;
}

/**
 * Gives the new end of the output, or 0 for a cell that is left to the façade. `opened` is the number of cells in
 * the record that this one opens, or else 0.
 */
// @inline
export function writeCsvCell(out: usize, from: usize, length: usize, opened: i32): usize {
  if (length > 0) {
    if (planned(Word.EscapesFormulas)) if (mayBeFormula(from, from + length)) return 0;
    const hasOuterBlank = isBlank(from) || isBlank(from + length - 1);
    if (hasOuterBlank && planned(Word.Quoting) != Quoting.Never) return writeQuoted(out, from, length);
  }
  const isQuoted =
    planned(Word.Quoting) == Quoting.All ||
    (length == planned(Word.NullAsLength) && looksNull(from, length)) ||
    (opened > 0 && misleads(from, length, opened == 1));
  if (isQuoted) return writeQuoted(out, from, length);
  const plain = copyCsvPlain(out, from, length, false);
  return plain >= length ? out + length : writeMarked(out, from, length, plain);
}

/** As `writeCsvCell`, for a cell with no value. */
export function writeCsvNull(out: usize, opened: i32): usize {
  const length = planned(Word.NullAsLength);
  if (length < 0) return opened == 1 || planned(Word.Quoting) == Quoting.All ? writeQuoted(out, 0, 0) : out;
  copy(out, planned(Word.NullAs), length);
  return out + length;
}
