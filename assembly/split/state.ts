import { Address, Slot } from "../../src/engine/layout";

// @inline
export function get(slot: Slot): i32 {
  return load<i32>(Address.State + (slot << 2));
}

// @inline
export function set(slot: Slot, value: i32): void {
  store<i32>(Address.State + (slot << 2), value);
}

/** Adds an entry of three words to the list at `list`, whose length is in `counter`. */
// @inline
export function append(list: usize, counter: Slot, first: i32, second: i32, third: i32): void {
  const count = get(counter);
  const entry = list + count * 12;
  store<i32>(entry, first);
  store<i32>(entry, second, 4);
  store<i32>(entry, third, 8);
  set(counter, count + 1);
}

/** The first rule to try in `mode` where the input has `byte`. */
// @inline
export function firstRule(table: usize, mode: usize, byte: u8): usize {
  return table + load<u16>(mode + ((byte as usize) << 1));
}

// @inline
export function byteAt(at: i32): u8 {
  return load<u8>(at, Address.Bytes);
}

/** The length of a byte order mark at `at`, or 0. In a string's window it is one unit, narrowed to 0xFF. */
// @inline
export function byteOrderMarkAt(at: i32): i32 {
  if (byteAt(at) < 0xef) return 0;
  if (byteAt(at) == 0xff) return (load<u16>(at << 1, Address.Wide) == 0xfeff) as i32;
  return (load<u32>(at, Address.Bytes, 1) & 0xffffff) == 0xbfbbef ? 3 : 0;
}

/** The number of the first cut that starts at or after `position`. */
export function firstCutFrom(position: i32): i32 {
  let low = 0;
  for (let high = get(Slot.CutCount); low < high; ) {
    const middle = (low + high) >> 1;
    if (load<i32>(middle * 12, Address.Cuts) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
