// Builds the walker's output: cells, cuts, spans, rows and faults.
import { Address, Fault, FieldFlag, Replacement, ScanFlag, Slot } from "../../src/engine/layout";
import { append, get, set } from "./state";

const NOWHERE = -1;

// @inline
export function moveFieldStart(at: i32): void {
  set(Slot.FieldStart, at);
  set(Slot.ValueStart, at);
}

// @inline
export function startField(at: i32): void {
  moveFieldStart(at);
  set(Slot.FieldFlags, 0);
  set(Slot.CutEnd, NOWHERE);
  set(Slot.BlankEnd, NOWHERE);
}

// @inline
export function startRecord(at: i32): void {
  startField(at);
  set(Slot.RecordStart, at);
  set(Slot.FieldsInRecord, 0);
  set(Slot.FaultsInRecord, 0);
}

// @inline
function writeCut(start: i32, end: i32, replacement: i32): void {
  append(Address.Cuts, Slot.CutCount, start, end, replacement);
  set(Slot.FieldFlags, get(Slot.FieldFlags) | FieldFlag.HasCuts);
}

// @inline
function releaseHeldCut(): void {
  if (get(Slot.CutEnd) != NOWHERE) writeCut(get(Slot.CutStart), get(Slot.CutEnd), Replacement.Nothing);
  set(Slot.CutEnd, NOWHERE);
}

/** Cuts at either end of a value only move that end, so a plainly quoted field stays one slice. */
// @inline
export function cut(start: i32, end: i32, replacement: i32): void {
  if (replacement != Replacement.Nothing) {
    releaseHeldCut();
    writeCut(start, end, replacement);
  } else if (start == get(Slot.FieldStart)) {
    set(Slot.ValueStart, end);
  } else {
    if (start != get(Slot.CutEnd)) {
      releaseHeldCut();
      set(Slot.CutStart, start);
    }
    set(Slot.CutEnd, end);
  }
}

// @inline
export function noteBlank(start: i32, end: i32): void {
  if (start != get(Slot.BlankEnd)) set(Slot.BlankStart, start);
  set(Slot.BlankEnd, end);
}

// @inline
export function unquote(): void {
  startField(get(Slot.FieldStart));
}

// @inline
export function writeCell(cell: i32, start: i32, end: i32): void {
  store<i32>(cell << 3, start, Address.Cells);
  store<i32>(cell << 3, end, Address.Cells + 4);
}

// @inline
export function writeSpan(cell: i32, start: i32, end: i32, flags: i32): void {
  store<i32>(cell * 12, start, Address.Spans);
  store<i32>(cell * 12, end, Address.Spans + 4);
  store<i32>(cell * 12, flags, Address.Spans + 8);
}

// @inline
export function endField(at: i32, dropsEmpty: bool, scanFlags: i32): void {
  const sourceEnd = at == get(Slot.BlankEnd) ? get(Slot.BlankStart) : at;
  let end = sourceEnd;
  if (end == get(Slot.CutEnd)) end = get(Slot.CutStart);
  else releaseHeldCut();
  const start = get(Slot.ValueStart);
  if (dropsEmpty && start == end) return;
  const flags = get(Slot.FieldFlags);
  const cell = get(Slot.CellCount);
  writeCell(cell, start, flags & FieldFlag.HasCuts ? ~end : end);
  if (scanFlags & ScanFlag.Spans) writeSpan(cell, get(Slot.FieldStart), sourceEnd, flags);
  set(Slot.CellCount, cell + 1);
  set(Slot.FieldsInRecord, get(Slot.FieldsInRecord) + 1);
}

// @inline
export function endRecord(at: i32, scanFlags: i32): void {
  if (get(Slot.FieldsInRecord) == 0 && get(Slot.FaultsInRecord) == 0 && scanFlags & ScanFlag.SkipEmptyLines) return;
  append(Address.Rows, Slot.RowCount, get(Slot.CellCount), get(Slot.RecordStart), at);
}

export function noteFault(fault: Fault, at: i32): void {
  const seen = get(Slot.FaultsInRecord);
  if (seen & (1 << fault)) return;
  set(Slot.FaultsInRecord, seen | (1 << fault));
  append(Address.Faults, Slot.FaultCount, fault, at, get(Slot.QuoteStart));
}
