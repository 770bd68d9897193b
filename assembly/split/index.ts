// The splitting kernel. It has no allocator and no imports but its memory: see src/engine/layout.ts.
import { Address, ScanFlag, Slot, Table } from "../../src/engine/layout";
import { narrow, surveyLines } from "../vector";
import { startRecord } from "./fields";
import { scanRegularRecords } from "./mask-scanner";
import { get, set } from "./state";
import { skipUtf8 } from "./utf8";
import { walk } from "./walker";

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
  let usesMasks = false;
  if (ASC_FEATURE_SIMD) usesMasks = load<i32>(table, Table.MaskDelimiter) >= 0 && !(flags & ScanFlag.Resume);
  do {
    if (ASC_FEATURE_SIMD) {
      if (usesMasks) scanRegularRecords(table, length, flags);
    }
  } while (walk(table, base, base + length, flags, limit, usesMasks));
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
