// The pattern kernel: lines -> the offsets that the splitting kernel gives. See src/engine/pattern-layout.ts.
import { Address, Fault, ScanFlag, Size, Slot } from "../../src/engine/layout";
import { Head, Trait } from "../../src/engine/pattern-layout";
import { append, get, set } from "../split/state";
import { narrow } from "../vector";
import { useCuts } from "./cuts";
import { endEntry, fillSlot, startEntry } from "./entry";
import { afterBreak, byteAt, CR, findLineEnd, useInput } from "./input";
import { CAPTURES, capturesEnd, failedAt, failedOp, match, NO_MATCH } from "./matcher";

const NO_ENTRY = -1;

/** Starts an entry with a line that fits nothing. Gives the slot that further lines continue. */
function startUnmatched(table: usize, start: i32, end: i32): i32 {
  const slot = load<i32>(table, Head.OrphanSlot);
  if (slot < 0) {
    append(Address.Faults, Slot.FaultCount, Fault.Unmatched, failedAt, failedOp);
  } else {
    append(Address.Faults, Slot.FaultCount, Fault.Orphan, start, 0);
    fillSlot(slot, start, end);
  }
  return slot;
}

/** Leaves `Slot.RecordStart` after the last whole entry, and `Slot.Position` at the end of what is known of the next. */
function scanLines(table: usize, length: i32, flags: i32): void {
  const code = table + load<i32>(table, Head.Code);
  const joinsLines = load<i32>(table, Head.Traits) & Trait.JoinsLines;
  const isFinal = flags & ScanFlag.Final;
  let entryStart = NO_ENTRY;
  let firstLineEnd = 0;
  let entryEnd = 0;
  let lastSlot = 0;
  let faultsBefore = 0;
  let at = 0;
  for (let next = 0; at < length; at = next) {
    const end = findLineEnd(at, length);
    // A CR may be half of a line break.
    if (!isFinal && (end == length || (end + 1 == length && byteAt(end) == CR))) break;
    next = afterBreak(end, length);
    if (end == at && flags & ScanFlag.SkipEmptyLines) continue;

    const accepted = match(table, code, at, end);
    if (entryStart != NO_ENTRY) {
      if (joinsLines && accepted == NO_MATCH) {
        entryEnd = end;
        continue;
      }
      endEntry(table, entryStart, firstLineEnd, entryEnd, lastSlot);
      entryStart = NO_ENTRY;
    }
    if (accepted == -1) continue;
    if (get(Slot.CellCount) + load<i32>(table, Head.Slots) > Size.Entries) {
      set(Slot.Stopped, 1);
      break;
    }
    entryStart = at;
    firstLineEnd = end;
    entryEnd = end;
    faultsBefore = get(Slot.FaultCount);
    startEntry(table, at, accepted == NO_MATCH ? CAPTURES : capturesEnd);
    lastSlot = accepted == NO_MATCH ? startUnmatched(table, at, end) : accepted;
  }

  const isOpen = entryStart != NO_ENTRY && joinsLines && !isFinal;
  if (entryStart != NO_ENTRY && !isOpen) endEntry(table, entryStart, firstLineEnd, entryEnd, lastSlot);
  if (isOpen) set(Slot.FaultCount, faultsBefore);
  set(Slot.RecordStart, isOpen ? entryStart : at);
  set(Slot.Position, isOpen ? entryEnd : at);
}

/**
 * Scans `length` units that lie anywhere in memory, from their start: no scan is resumed. It sets `Slot.Stopped`
 * where the cells are full. Gives their number, inverted if there are faults.
 */
export function scanAt(
  table: usize,
  length: i32,
  flags: i32,
  bytes: usize,
  wide: usize,
  cuts: usize,
  cutRoom: i32,
): i32 {
  if (flags & ScanFlag.Wide) narrow(wide, bytes, length);
  useInput(bytes, flags & ScanFlag.Wide ? wide : 0);
  useCuts(cuts, cutRoom);
  for (let slot = 0; slot < Slot.Count; slot++) set(slot, 0);
  scanLines(table, length, flags);
  return get(Slot.FaultCount) ? ~get(Slot.CellCount) : get(Slot.CellCount);
}

/** Scans the window. */
export function scan(table: usize, length: i32, flags: i32): i32 {
  return scanAt(table, length, flags, Address.Bytes, Address.Wide, Address.Cuts, Size.Cuts);
}
