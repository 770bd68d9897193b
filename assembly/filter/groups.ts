// Counts the records that have the same values, so that only the first of each group needs to become strings.
import { Area, Entry, Group, SLOT_BITS } from "../../src/engine/filter-layout";
import { compareBytes, findValue, UNKNOWN, value } from "./cells";

/** A longer search, which chosen values could force, ends with a new group instead. */
const MOST_PROBES = 4;

let hash: u32 = 0;

// @inline
function writeWord(out: usize, word: u32): usize {
  store<u32>(out, word);
  hash = (rotl<u32>(hash, 13) ^ word) * 0x9e3779b1;
  return out + 4;
}

// Writes each value after its length, in whole words, and sets `hash`. Gives the key's length, or `UNKNOWN`.
// The bytes of the last word that lie past the value are masked out.
//   word     e f , 1     (a value of 6 bytes, low byte on the left)
//   mask     1 1 . .
// @inline
function writeKey(key: usize, columns: i32, row: i32, shift: i32): i32 {
  let out = key;
  hash = 0;
  for (let column = 0; column < columns; column++) {
    const length = findValue(Area.Query + column * Entry.Size, row, shift);
    if (length == UNKNOWN || out + length + 8 > (Area.KeysEnd as usize)) return UNKNOWN;
    out = writeWord(out, length);
    let at = 0;
    for (; at + 4 <= length; at += 4) out = writeWord(out, load<u32>(value + at, 0, 1));
    if (at < length) out = writeWord(out, load<u32>(value + at, 0, 1) & ((1 << (8 * (length - at))) - 1));
  }
  return (out - key) as i32;
}

/** The slot of the group that has this key, or else one for a new group, which it empties. */
// @inline
function slotFor(key: usize, length: i32): usize {
  let slot: usize = 0;
  for (let probe: u32 = 0; probe < (MOST_PROBES as u32); probe++) {
    slot = Area.Slots + ((((hash >> (32 - SLOT_BITS)) + probe) & ((1 << SLOT_BITS) - 1)) << 2);
    const known = load<u32>(slot) as usize;
    if (!known) return slot;
    if (load<i32>(known, Group.KeyLength) == length && !compareBytes(key, known + Group.Key, length)) return slot;
  }
  store<u32>(slot, 0);
  return slot;
}

/**
 * Counts the records from `from` up to `to` into the groups, which end at `end`, and gives their new end. Equal
 * values may be left in two groups, but different ones never share one.
 */
export function group(columns: i32, from: i32, to: i32, shift: i32, end: usize): usize {
  for (let row = from; row < to; row++) {
    const length = writeKey(end + Group.Key, columns, row, shift);
    if (length != UNKNOWN) {
      const slot = slotFor(end + Group.Key, length);
      const known = load<u32>(slot) as usize;
      if (known) {
        store<i32>(known, load<i32>(known, Group.Count) + 1, Group.Count);
        continue;
      }
      store<u32>(slot, end);
    }
    store<i32>(end, row, Group.FirstRow);
    store<i32>(end, 1, Group.Count);
    store<i32>(end, max(length, 0), Group.KeyLength);
    end += Group.Key + max(length, 0);
  }
  return end;
}
