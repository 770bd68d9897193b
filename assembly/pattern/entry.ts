// An entry's captures -> its cells and its row, as the splitting kernel would give them.
import { Address, NO_VALUE, Replacement, Slot } from "../../src/engine/layout";
import { Head, Trait } from "../../src/engine/pattern-layout";
import { writeCell } from "../split/fields";
import { append, get, set } from "../split/state";
import { addCut } from "./cuts";
import { cutEscapes } from "./escapes";
import { afterBreak, byteAt, CR, find, isBlank, LF } from "./input";
import { CAPTURES } from "./matcher";

// The slots lie where the entry's cells will, and are laid out as those are. So as a rule they are its cells already.
let slots: usize = 0;

// @inline
function startOf(slot: i32): i32 {
  return load<i32>(slots + (slot << 3));
}

// @inline
function endOf(slot: i32): i32 {
  return load<i32>(slots + (slot << 3), 4);
}

// @inline
function isEmpty(slot: i32): bool {
  return endOf(slot) < 0;
}

// @inline
export function fillSlot(slot: i32, start: i32, end: i32): void {
  store<i32>(slots + (slot << 3), start);
  store<i32>(slots + (slot << 3), end, 4);
}

/** Starts an entry at `start`, with the captures up to `capturesEnd`. */
// @inline
export function startEntry(table: usize, start: i32, capturesEnd: usize): void {
  slots = Address.Cells + (get(Slot.CellCount) << 3);
  const first = slots;
  // A start and an end, in one store.
  const empty = (start as u64) | ((~(start | NO_VALUE) as u64) << 32);
  for (let slot = load<i32>(table, Head.Slots); slot--; ) store<u64>(first + (slot << 3), empty);
  for (let capture = CAPTURES; capture < capturesEnd; capture += 12) {
    store<u64>(first + (load<i32>(capture) << 3), load<u64>(capture, 4));
  }
}

function trimSlots(table: usize): void {
  for (let slot = load<i32>(table, Head.Slots); slot--; ) {
    let start = startOf(slot);
    let end = endOf(slot);
    while (start < end && isBlank(start)) start++;
    while (start < end && isBlank(end - 1)) end--;
    fillSlot(slot, start, end);
  }
}

// @inline
function joinerOf(table: usize, slot: i32): i32 {
  return load<i32>(table + load<i32>(table, Head.Joiners) + (slot << 2));
}

/** Where the filled slots from `first` up to `to` end, if they lie in the line just as they are to be joined. Or -1. */
function endIfAdjacent(table: usize, first: i32, to: i32): i32 {
  let end = endOf(first);
  for (let slot = first + 1; slot < to; slot++) {
    if (isEmpty(slot)) continue;
    if (joinerOf(table, slot) == 0 || startOf(slot) - joinerOf(table, slot) != end) return -1;
    end = endOf(slot);
  }
  return end;
}

/** Writes a cell of one unit, whose cuts name the slots' stretches and then the lines from `lineEnd` to `end`. */
function writeJoined(table: usize, cell: i32, first: i32, to: i32, lineEnd: i32, end: i32): void {
  const at = startOf(first);
  for (let slot = first; slot < to; slot++) {
    if (isEmpty(slot)) continue;
    const joiner = slot == first ? 0 : joinerOf(table, slot);
    if (slot != first && joiner == 0) addCut(at, at + 1, 32);
    addCut(at, startOf(slot) - joiner, Replacement.Stretch + endOf(slot));
  }
  while (lineEnd < end) {
    const start = afterBreak(lineEnd, end);
    lineEnd = find(start, end, LF, CR);
    addCut(at, at + 1, LF);
    addCut(at, start, Replacement.Stretch + lineEnd);
  }
  writeCell(cell, at, ~(at + 1));
}

/** Cuts out what follows a value on its line, and makes each line break up to `end` a LF. */
function cutLineBreaks(valueEnd: i32, lineEnd: i32, end: i32): void {
  while (lineEnd < end) {
    const next = afterBreak(lineEnd, end);
    if (valueEnd < lineEnd || byteAt(lineEnd) == CR) addCut(valueEnd, next, LF);
    lineEnd = find(next, end, CR, CR);
    valueEnd = lineEnd;
  }
}

function slotsToCells(table: usize, start: i32, lineEnd: i32, end: i32, lastSlot: i32): void {
  const columns = load<i32>(table, Head.Columns);
  const escapes = load<i32>(table, Head.Escapes);
  if (load<i32>(table, Head.Traits) & Trait.Trims) trimSlots(table);
  const continued = end > lineEnd ? lastSlot : -1;
  if (continued >= 0 && isEmpty(continued)) fillSlot(continued, lineEnd, lineEnd);
  let cell = get(Slot.CellCount);
  for (let column = 0, to = 0; column < columns; column++, cell++) {
    let slot = to;
    to = load<i32>(table + (column << 2), Head.SlotEnds);
    while (slot < to && isEmpty(slot)) slot++;
    if (slot == to) {
      writeCell(cell, start, ~(start | NO_VALUE));
      continue;
    }
    const isContinued = continued >= slot && continued < to;
    let valueEnd = slot + 1 == to ? endOf(slot) : endIfAdjacent(table, slot, to);
    if (valueEnd < 0) {
      writeJoined(table, cell, slot, to, lineEnd, isContinued ? end : lineEnd);
      continue;
    }
    if (escapes || isContinued) {
      const cutsBefore = get(Slot.CutCount);
      if (escapes) cutEscapes(table + escapes, startOf(slot), valueEnd);
      if (isContinued) {
        cutLineBreaks(valueEnd, lineEnd, end);
        valueEnd = end;
      }
      if (get(Slot.CutCount) > cutsBefore) valueEnd = ~valueEnd;
    }
    writeCell(cell, startOf(slot), valueEnd);
  }
}

/** Ends the entry from `start` to `end`. What follows its first line, which ends at `lineEnd`, goes to `lastSlot`. */
// @inline
export function endEntry(table: usize, start: i32, lineEnd: i32, end: i32, lastSlot: i32): void {
  const columns = load<i32>(table, Head.Columns);
  const changesValues = load<i32>(table, Head.Escapes) | (load<i32>(table, Head.Traits) & Trait.Trims);
  if (changesValues || end > lineEnd || columns < load<i32>(table, Head.Slots)) {
    slotsToCells(table, start, lineEnd, end, lastSlot);
  }
  set(Slot.CellCount, get(Slot.CellCount) + columns);
  append(Address.Rows, Slot.RowCount, get(Slot.CellCount), start, end);
}
