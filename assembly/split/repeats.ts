// Real columns repeat their values, and finding a string again costs less than making it and collecting it.
import { Address, MOST_REPEATS, Slot } from "../../src/engine/layout";
import { hasFiller, hashOf, isSame, paddedHalf, storeHalves } from "../vector";
import { get, set } from "./state";

const LONGEST = 32;
const SLOT_BITS = 13;

/**
 * Looks up one column's values in the dictionary, and adds those that it lacks while there is room. The start of
 * each cell that has an entry becomes that entry's number, inverted. Gives how many had one already.
 */
export function markRepeats(column: i32, fromRow: i32, toRow: i32, isAscii: bool): i32 {
  let entries = get(Slot.RepeatCount);
  let found = 0;
  let first = fromRow > 0 ? load<i32>((fromRow - 1) * 12, Address.Rows) : 0;
  for (let row = fromRow * 12; row < toRow * 12; row += 12) {
    const cell = first + column;
    first = load<i32>(row, Address.Rows);
    if (cell >= first) continue;
    const start = load<i32>(cell << 3, Address.Cells);
    const length = load<i32>(cell << 3, Address.Cells + 4) - start;
    // As an unsigned number, the length of a cell with cuts is too great as well.
    if ((length as u32) > (LONGEST as u32) || start < 0) continue;
    // A narrowed 0xFF stands for any character above it.
    if (!isAscii && hasFiller(Address.Bytes + start, length)) continue;

    const low = paddedHalf(Address.Bytes + start, length);
    const high = paddedHalf(Address.Bytes + start + 16, length - 16);
    const slot = hashOf(low, high, SLOT_BITS) << 1;
    let entry = (load<u16>(slot, Address.RepeatSlots) as i32) - 1;
    if (entry >= 0 && isSame(Address.RepeatKeys + (entry << 5), low, high)) {
      found++;
    } else {
      if (entries == MOST_REPEATS) continue;
      entry = entries++;
      store<u16>(slot, entries, Address.RepeatSlots);
      storeHalves(Address.RepeatKeys + (entry << 5), low, high);
      store<u64>(entry << 3, load<u64>(cell << 3, Address.Cells), Address.RepeatSources);
    }
    store<i32>(cell << 3, ~entry, Address.Cells);
  }
  set(Slot.RepeatCount, entries);
  return found;
}
