// Finds the records of a window that have the same values, so that only one of each needs to become strings.
import { Area, Entry, Group } from "../../src/engine/filter-layout";
import { compareBytes, findValue, UNKNOWN, value } from "./cells";

/**
 * Writes each value after its length, filled up with zeros to whole words. Gives the key's length, or `UNKNOWN`.
 * Only as much is read and written past a value as the areas leave room for.
 */
// @inline
function writeKey(key: usize, columns: i32, row: i32, shift: i32): i32 {
  let out = key;
  for (let column = 0; column < columns; column++) {
    const length = findValue(Area.Query + column * Entry.Size, row, shift);
    if (length == UNKNOWN || out + length + 8 > (Area.KeysEnd as usize)) return UNKNOWN;
    store<i32>(out, length);
    out += 4;
    if (length <= 0) continue;
    for (let at = 0; at < length; at += 4) store<u32>(out + at, load<u32>(value + at, 0, 1));
    store<u32>(out + length, 0, 0, 1);
    out += (length + 3) & ~3;
  }
  return (out - key) as i32;
}

// @inline
function hashOf(key: usize, length: i32): u32 {
  let hash: u32 = 0;
  for (let at = 0; at < length; at += 4) hash = (rotl<u32>(hash, 13) ^ load<u32>(key + at)) * 0x9e3779b1;
  return hash;
}

/**
 * Groups the records from `from` up to `to` by the query's columns, in the order first met, and gives the number
 * of groups. Equal values may be left in two groups, but different ones never share one.
 */
export function group(columns: i32, from: i32, to: i32, shift: i32): i32 {
  const bits = min(33 - clz(to - from), 17);
  memory.fill(Area.Slots, 0, 4 << bits);
  let key: usize = Area.Keys;
  let next: usize = Area.Groups;
  for (let row = from; row < to; row++) {
    const length = writeKey(key, columns, row, shift);
    if (length != UNKNOWN) {
      // A slot goes to the latest key. That spares a search, which chosen values could make long.
      const slot = Area.Slots + ((hashOf(key, length) >> (32 - bits)) << 2);
      const known = load<u32>(slot) as usize;
      if (known && load<i32>(known, Group.KeyLength) == length) {
        if (!compareBytes(key, load<u32>(known, Group.Key), length)) {
          store<i32>(known, load<i32>(known, Group.Count) + 1, Group.Count);
          continue;
        }
      }
      store<u32>(slot, next);
      store<u32>(next, key, Group.Key);
      store<i32>(next, length, Group.KeyLength);
      key += length;
    }
    store<i32>(next, row, Group.FirstRow);
    store<i32>(next, 1, Group.Count);
    next += Group.Size;
  }
  return ((next - Area.Groups) / Group.Size) as i32;
}
