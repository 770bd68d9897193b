// The splitting kernel. It has no allocator and no imports but its memory: see src/engine/layout.ts.
import { Address, ScanFlag, Slot, Table } from "../../src/engine/layout";
import { narrow, surveyLines } from "../vector";
import { startRecord } from "./fields";
import { scanRegularRecords } from "./mask-scanner";
import { markRepeats } from "./repeats";
import { get, set } from "./state";
import { skipUtf8, toUtf16 } from "./utf8";
import { walk } from "./walker";

export { findOddRows } from "./odd-rows";

/** The walker classifies all that it is given beforehand, so for one record it is given a stretch at a time. */
function walkOneRecord(table: usize, end: i32, flags: i32): bool {
  for (let stretch = 128; ; stretch <<= 1) {
    const to = min(end, get(Slot.Position) + stretch);
    if (walk(table, 0, to, to < end ? flags & ~ScanFlag.Final : flags, -1, true)) return true;
    if (to == end || get(Slot.Stopped)) break;
  }
  return false;
}

/**
 * Scans the window of `length` units. Positions count from the start of the first window; a resumed window
 * starts at `Slot.Position`. After `limit` fields (-1 for no limit) the rest of a record is one field.
 * Gives the number of cells, inverted if there are faults.
 */
export function scan(table: usize, length: i32, flags: i32, limit: i32): i32 {
  if (flags & ScanFlag.Wide) narrow(Address.Wide, Address.Bytes, length);
  set(Slot.CellCount, 0);
  set(Slot.RowCount, 0);
  set(Slot.CutCount, 0);
  set(Slot.FaultCount, 0);
  if (!(flags & ScanFlag.Resume)) {
    set(Slot.Position, 0);
    set(Slot.Stopped, 0);
    set(Slot.Mode, Table.FirstMode);
    startRecord(0);
  }

  const base = get(Slot.Position);
  if (ASC_FEATURE_SIMD && load<i32>(table, Table.MaskDelimiter) >= 0 && !(flags & ScanFlag.Resume)) {
    do scanRegularRecords(table, length, flags);
    while (walkOneRecord(table, length, flags));
  } else {
    walk(table, base, base + length, flags, limit, false);
  }
  return get(Slot.FaultCount) ? ~get(Slot.CellCount) : get(Slot.CellCount);
}

/** Twice the number of line ends in the window's first `length` units, plus 1 if any is not ASCII. */
export function survey(length: i32, isWide: bool): i32 {
  if (isWide) narrow(Address.Wide, Address.Bytes, length);
  return surveyLines(Address.Bytes, Address.Bytes + length);
}

/** The first position from `from` that is not UTF-8, or `to`. */
export function findNonUtf8(from: i32, to: i32): i32 {
  return (skipUtf8(Address.Bytes + from, Address.Bytes + to) - Address.Bytes) as i32;
}

/** Writes the window's first `length` bytes, which must be UTF-8, to `Address.Wide`. Gives the number of units. SIMD only. */
export function widen(length: i32): i32 {
  return ASC_FEATURE_SIMD ? toUtf16(Address.Bytes, Address.Bytes + length, Address.Wide) : 0;
}

/** See `markRepeats`. Without SIMD a look-up would cost more than it saves, so none is found. */
export function findRepeats(column: i32, fromRow: i32, toRow: i32, isAscii: bool): i32 {
  return ASC_FEATURE_SIMD ? markRepeats(column, fromRow, toRow, isAscii) : 0;
}
