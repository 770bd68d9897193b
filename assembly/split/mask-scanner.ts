// The short cut for RFC 4180 data: 64 bytes a step, with no look at a byte inside a field. It takes whole,
// regular records only, and leaves the first one that is not to the walker.
import { Address, Replacement, ScanFlag, Slot, Table } from "../../src/engine/layout";
import { eitherMask, equalMask } from "../vector";
import { startRecord } from "./fields";
import { append, byteAt, byteOrderMarkAt, get, set } from "./state";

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

/** Ends the cell at `cell + offset` at the lowest bit of `ends`, and starts the next one after it. */
// @inline
function writeEnd(cell: usize, offset: usize, block: i32, ends: u64): u64 {
  const at = block + (ctz(ends) as i32);
  store<i32>(cell + offset, at, Address.Cells + 4);
  store<i32>(cell + offset, at + 1, Address.Cells + 8);
  return ends & (ends - 1);
}

/** Writes five ends a step, however many are left: what is too much is overwritten, and costs less than a branch. */
// @inline
function writeEnds(cell: usize, block: i32, ends: u64): void {
  ends = writeFiveEnds(cell, block, ends);
  do {
    cell += 40;
    ends = writeFiveEnds(cell, block, ends);
  } while (ends);
}

// @inline
function writeFiveEnds(cell: usize, block: i32, ends: u64): u64 {
  ends = writeEnd(cell, 0, block, ends);
  ends = writeEnd(cell, 8, block, ends);
  ends = writeEnd(cell, 16, block, ends);
  ends = writeEnd(cell, 24, block, ends);
  return writeEnd(cell, 32, block, ends);
}

/** Takes the quote marks off the cells from `from` to `to`, and flags those that hold the cuts from `firstCut` on. */
function unquoteCells(from: i32, to: i32, firstCut: i32, quote: u8): void {
  for (let cell = from << 3; cell < to << 3; cell += 8) {
    const bounds = load<u64>(cell, Address.Cells);
    // Adds 1 to the start, in the low half, and takes 1 from the end, in the high half.
    store<u64>(cell, bounds - (-((byteAt(bounds as i32) == quote) as u64) & 0xffffffff), Address.Cells);
  }
  let count = firstCut;
  for (; count < get(Slot.CutCount); count++) {
    const cell = load<i32>(count * 12, Address.Cuts + 8);
    // The walker reads the unfinished record again, so its cuts are taken back.
    if (cell >= to) break;
    const end = load<i32>(cell << 3, Address.Cells + 4);
    if (end >= 0) store<i32>(cell << 3, ~end, Address.Cells + 4);
    store<i32>(count * 12, Replacement.Nothing, Address.Cuts + 8);
  }
  set(Slot.CutCount, count);
}

// @inline
function scanBlocks(table: usize, end: i32, skipsEmptyLines: bool, countOnly: bool, writesCells: bool): void {
  const delimiter = load<u8>(table, Table.MaskDelimiter);
  const quote = load<u8>(table, Table.MaskQuote);
  const usesQuotes: u64 = load<i32>(table, Table.MaskQuote) < 0 ? 0 : -1;
  const firstCell = get(Slot.CellCount);
  const firstCut = get(Slot.CutCount);
  const firstRow = get(Slot.RowCount);
  let recordStart = get(Slot.Position);
  let cells = firstCell;
  let rows = firstRow;
  let sawQuotes = false;
  // What the previous block's last byte was. A record starts as if after a line break.
  let carryInside: u64 = 0;
  let carryClosing: u64 = 0;
  let carryBreak: u64 = 1;
  let carryReturn: u64 = 0;
  store<i32>(cells << 3, recordStart, Address.Cells);

  for (let block = recordStart; block < end; block += 64) {
    const bytes: usize = Address.Bytes + block;
    let valid: u64 = end - block >= 64 ? -1 : ((1 as u64) << (end - block)) - 1;
    const quotes = equalMask(bytes, quote) & usesQuotes;
    let breaks = eitherMask(bytes, LF, CR);
    let delimiters: u64 = countOnly ? 0 : equalMask(bytes, delimiter);
    let doubled: u64 = 0;

    if (quotes | carryInside | carryClosing) {
      sawQuotes = true;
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

    // A break right after another is the LF of a CRLF, or ends an empty line. Neither ends a record.
    let idle = breaks & ((breaks << 1) | carryBreak);
    if (!skipsEmptyLines) {
      const returns = equalMask(bytes, CR);
      idle &= ~returns & ((returns << 1) | carryReturn);
      carryReturn = returns >> 63;
    }
    carryBreak = breaks >> 63;

    if (countOnly) {
      rows += popcnt(breaks & ~idle) as i32;
      recordStart = select<i32>(block + 64 - (clz(breaks) as i32), recordStart, breaks != 0);
    } else {
      const ends = (breaks & ~idle) | (delimiters & valid);
      if (writesCells) writeEnds(cells << 3, block, ends);
      for (; writesCells && doubled; doubled &= doubled - 1) {
        // Until `unquoteCells`, a cut holds the number of its cell.
        const at = block + (ctz(doubled) as i32);
        append(Address.Cuts, Slot.CutCount, at, at + 1, cells + (popcnt(ends & below(doubled)) as i32));
      }
      for (; breaks; breaks &= breaks - 1) {
        const bit = ctz(breaks);
        const nextCell = cells + (popcnt(ends & (breaks ^ (breaks - 1))) as i32);
        store<i32>(rows * 12, nextCell, Address.Rows);
        store<i32>(rows * 12, recordStart, Address.Rows + 4);
        store<i32>(rows * 12, block + (bit as i32), Address.Rows + 8);
        rows += ((ends >> bit) & 1) as i32;
        recordStart = block + (bit as i32) + 1;
        if (writesCells) store<i32>(nextCell << 3, recordStart, Address.Cells);
        if (byteOrderMarkAt(recordStart)) {
          valid = 0;
          break;
        }
      }
      cells += popcnt(ends) as i32;
    }
    if (valid != (-1 as u64)) break;
  }

  if (!countOnly) {
    cells = rows > firstRow ? load<i32>((rows - 1) * 12, Address.Rows) : firstCell;
    if (sawQuotes && writesCells) unquoteCells(firstCell, cells, firstCut, quote);
    set(Slot.CellCount, cells);
  }
  set(Slot.RowCount, rows);
  set(Slot.Position, recordStart);
  startRecord(recordStart);
}

/** Reads records from `Slot.Position`, which must be a record's start, in a window that starts at position 0. */
export function scanRegularRecords(table: usize, end: i32, flags: i32): void {
  // Only the walker can wait to see whether a LF follows a last CR.
  if (end > 0 && byteAt(end - 1) == CR) end--;
  if (byteOrderMarkAt(get(Slot.Position))) return;
  if (flags & ScanFlag.CountOnly) scanBlocks(table, end, true, true, false);
  else if (flags & ScanFlag.RowsOnly) scanBlocks(table, end, true, false, false);
  else scanBlocks(table, end, (flags & ScanFlag.SkipEmptyLines) != 0, false, true);
}
