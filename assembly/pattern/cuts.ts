// The list of cuts, which must stay in order of place although an entry's columns need not be.
import { Slot } from "../../src/engine/layout";
import { get, set } from "../split/state";

let cuts: usize = 0;
let room = 0;

export function useCuts(list: usize, capacity: i32): void {
  cuts = list;
  room = capacity;
}

/** Cuts that have no room are only counted, which tells the façade how much they need. */
export function addCut(start: i32, end: i32, replacement: i32): void {
  const count = get(Slot.CutCount);
  set(Slot.CutCount, count + 1);
  if (count >= room) return;
  let entry = cuts + count * 12;
  for (; entry > cuts && load<i32>(entry - 12) > start; entry -= 12) {
    store<u64>(entry, load<u64>(entry - 12));
    store<i32>(entry, load<i32>(entry - 4), 8);
  }
  store<i32>(entry, start);
  store<i32>(entry, end, 4);
  store<i32>(entry, replacement, 8);
}
