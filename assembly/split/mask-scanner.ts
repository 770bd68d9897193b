// The short cut for RFC 4180 data: 64 bytes a step, with no look at a byte inside a field. It takes whole,
// regular records only, and leaves the first one that is not to the walker.
import { Address, Replacement, ScanFlag, Slot, Table } from "../../src/engine/layout";
import { eitherMask, equalMask } from "../vector";
import { startRecord } from "./fields";
import { append, get, set } from "./state";

const LF: u8 = 10;
const CR: u8 = 13;

// Each bit becomes the parity of the bits up to it.
//   input    a,"b,c",d    (bit 0 on the left)
//   quotes   ..1...1..
//   result   ..1111...
// @inline
function prefixXor(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

// The bits below the lowest set bit, or all of them if none is set.
//   bits     ...1.1..
//   result   111.....
// @inline
function below(bits: u64): u64 {
  return (bits - 1) & ~bits;
}

// @inline
function byteAt(at: i32): u8 {
  return load<u8>(at, Address.Bytes);
}

// @inline
function scanBlocks(table: usize, end: i32, skipsEmptyLines: bool, countOnly: bool): void {
  const delimiter = load<u8>(table, Table.MaskDelimiter);
  const quote = load<u8>(table, Table.MaskQuote);
  const usesQuotes: u64 = load<i32>(table, Table.MaskQuote) < 0 ? 0 : -1;
  const first = get(Slot.Position);
  let recordStart = first;
  let fieldStart = first;
  let cell = get(Slot.CellCount) << 3;
  let recordCell = cell;
  let rows = get(Slot.RowCount);
  let fieldHasCuts = false;
  // What the previous block's last byte was. A record starts as if after a line break.
  let carryInside: u64 = 0;
  let carryClosing: u64 = 0;
  let carryBreak: u64 = 1;

  for (let block = first; block < end; block += 64) {
    const bytes: usize = Address.Bytes + block;
    let valid: u64 = end - block >= 64 ? -1 : ((1 as u64) << (end - block)) - 1;
    const quotes = equalMask(bytes, quote) & usesQuotes;
    let breaks = eitherMask(bytes, LF, CR);
    let delimiters: u64 = countOnly ? 0 : equalMask(bytes, delimiter);
    let doubled: u64 = 0;
    const hasQuotes = (quotes | carryInside | carryClosing) != 0;

    if (hasQuotes) {
      if (countOnly) delimiters = equalMask(bytes, delimiter);
      const inside = prefixXor(quotes) ^ carryInside;
      const opening = quotes & inside;
      const closing = quotes & ~inside;
      breaks &= ~inside;
      delimiters &= ~inside;
      // Counting quotes misreads c"d and "e"f. A quote may open only after a field's end or a closing quote,
      // and only one of those two may follow a closing quote.
      //   input       "a""b",c"d    (bit 0 on the left)
      //   opening     1..1....1.
      //   afterEnd    1......1..
      //   afterClose  ...1..1...
      //   doubled     ...1......
      //   irregular   ........1.
      const ends = breaks | delimiters;
      const afterEnd = (ends << 1) | carryBreak | ((load<u8>(bytes - 1) == delimiter) as u64);
      const afterClose = (closing << 1) | carryClosing;
      valid &= below((opening & ~(afterEnd | afterClose)) | (afterClose & ~(ends | opening)));
      doubled = opening & afterClose & valid;
      carryInside = ((inside as i64) >> 63) as u64;
      carryClosing = closing >> 63;
    }
    breaks &= valid;

    if (countOnly) {
      // A break right after another is the LF of a CRLF, or ends an empty line.
      rows += popcnt(breaks & ~((breaks << 1) | carryBreak)) as i32;
      recordStart = select<i32>(block + 64 - (clz(breaks) as i32), recordStart, breaks != 0);
    } else {
      for (let bits = doubled; bits; bits &= bits - 1) {
        const at = block + (ctz(bits) as i32);
        append(Address.Cuts, Slot.CutCount, at, at + 1, Replacement.Nothing);
      }
      for (let ends = breaks | (delimiters & valid); ends; ends &= ends - 1) {
        const bit = ctz(ends);
        const at = block + (bit as i32);
        let valueStart = fieldStart;
        let valueEnd = at;
        if (hasQuotes) {
          const quoted = (byteAt(fieldStart) == quote) as i32;
          valueStart += quoted;
          valueEnd -= quoted;
          if (fieldHasCuts || doubled & below(ends)) {
            valueEnd = ~valueEnd;
            doubled &= ~below(ends);
            fieldHasCuts = false;
          }
        }
        store<i32>(cell, valueStart, Address.Cells);
        store<i32>(cell, valueEnd, Address.Cells + 4);
        cell += 8;
        fieldStart = at + 1;
        if (!((breaks >> bit) & 1)) continue;

        if (at == recordStart && (skipsEmptyLines || (at > first && byteAt(at) == LF && byteAt(at - 1) == CR))) {
          cell = recordCell;
        } else {
          store<i32>(rows * 12, cell >> 3, Address.Rows);
          store<i32>(rows * 12, recordStart, Address.Rows + 4);
          store<i32>(rows * 12, at, Address.Rows + 8);
          rows++;
          recordCell = cell;
        }
        recordStart = fieldStart;
      }
      if (doubled) fieldHasCuts = true;
    }
    carryBreak = breaks >> 63;
    if (valid != (-1 as u64)) break;
  }

  // The walker reads the unfinished record again, so its cuts are taken back.
  let cuts = get(Slot.CutCount);
  while (cuts > 0 && load<i32>((cuts - 1) * 12, Address.Cuts) >= recordStart) cuts--;
  set(Slot.CutCount, cuts);
  set(Slot.CellCount, recordCell >> 3);
  set(Slot.RowCount, rows);
  set(Slot.Position, recordStart);
  startRecord(recordStart);
}

/** Reads records from `Slot.Position`, which must be a record's start, in a window that starts at position 0. */
export function scanRegularRecords(table: usize, end: i32, flags: i32): void {
  // Only the walker can wait to see whether a LF follows a last CR.
  if (end > 0 && byteAt(end - 1) == CR) end--;
  if (flags & ScanFlag.CountOnly) scanBlocks(table, end, true, true);
  else scanBlocks(table, end, (flags & ScanFlag.SkipEmptyLines) != 0, false);
}
