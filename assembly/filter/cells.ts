// Finds a record's value in the window. `shift` is 1 where the window's units are UTF-16, and 0 where they are bytes.
import { Area, BY_KEY, Entry } from "../../src/engine/filter-layout";
import { Address, NO_VALUE, Replacement, Slot } from "../../src/engine/layout";
import { firstCutFrom, get } from "../split/state";

/** In place of a length. */
export const MISSING = -1;
export const UNKNOWN = -2;

/** Where the value that was found last starts. */
export let value: usize = 0;

/** Below 0, 0 or above, as the first byte that differs is. */
// @inline
export function compareBytes(first: usize, second: usize, length: i32): i32 {
  let at = 0;
  while (at + 4 <= length && load<u32>(first + at, 0, 1) == load<u32>(second + at, 0, 1)) at += 4;
  while (at < length && load<u8>(first + at) == load<u8>(second + at)) at++;
  return at < length ? (load<u8>(first + at) as i32) - load<u8>(second + at) : 0;
}

function joinAroundCuts(start: i32, end: i32, window: usize, shift: i32): i32 {
  const cuts = get(Slot.CutCount);
  let out: usize = Area.Value;
  for (let cut = firstCutFrom(start); ; cut++) {
    const stop = cut < cuts ? min(load<i32>(cut * 12, Address.Cuts), end) : end;
    memory.copy(out, window + (start << shift), (stop - start) << shift);
    out += (stop - start) << shift;
    if (stop == end) break;
    const replacement = load<i32>(cut * 12, Address.Cuts + 8);
    if (replacement >= Replacement.Listed) return UNKNOWN;
    store<u16>(out, replacement, 0, 1);
    if (replacement >= 0) out += 1 << shift;
    start = load<i32>(cut * 12, Address.Cuts + 4);
  }
  value = Area.Value;
  return (out - Area.Value) as i32;
}

// @inline
function findCell(cell: i32, shift: i32): i32 {
  const window: usize = shift ? Address.Wide : Address.Bytes;
  const start = load<i32>(cell << 3, Address.Cells);
  const end = load<i32>(cell << 3, Address.Cells + 4);
  value = window + (start << shift);
  if (end >= 0) return (end - start) << shift;
  return ~end >= NO_VALUE ? MISSING : joinAroundCuts(start, ~end, window, shift);
}

function findByKey(column: usize, first: i32, next: i32, shift: i32): i32 {
  for (let cell = first; cell + 1 < next; cell += 2) {
    const length = findCell(cell, shift);
    if (length == UNKNOWN) return UNKNOWN;
    if (length == load<i32>(column, Entry.Length) && !compareBytes(value, load<u32>(column, Entry.Text), length)) {
      return findCell(cell + 1, shift);
    }
  }
  return MISSING;
}

/** Sets `value`, and gives its length in bytes. */
// @inline
export function findValue(column: usize, row: i32, shift: i32): i32 {
  const first = row ? load<i32>(row * 12, Address.Rows - 12) : 0;
  const next = load<i32>(row * 12, Address.Rows);
  const position = load<i32>(column, Entry.Position);
  if (position == BY_KEY) return findByKey(column, first, next, shift);
  return (position as u32) < ((next - first) as u32) ? findCell(first + position, shift) : MISSING;
}
