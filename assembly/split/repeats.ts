// Real columns repeat their values, and finding a string again costs less than making it and collecting it.
import { Address, Size } from "../../src/engine/layout";
import { hasFiller, hashOf, isSame, paddedHalf, storeHalves } from "../vector";

const LONGEST = 32;
/** By how many a column's misses may outnumber its hits, so that unique values leave room for the other columns. */
const MOST_MISSES = 300;
const SLOT_BITS = 13;
const RAMP: usize = Address.RepeatRamp + LONGEST;

/**
 * Looks up one column's values in the dictionary, and adds those that it lacks while there is room. The start of
 * each cell that has an entry becomes that entry's number, inverted. Gives how many gained by it.
 * An unused slot leads to entry 0, which is the empty text. A column must not be looked up twice.
 */
export function markRepeats(column: i32, fromRow: i32, toRow: i32, isAscii: bool): i32 {
  memory.fill(RAMP, 0xff, LONGEST);
  let entries = load<i32>(Address.RepeatSources);
  const allowance = entries + MOST_MISSES;
  let found = 0;
  let first = fromRow > 0 ? load<i32>((fromRow - 1) * 12, Address.Rows) : 0;
  for (let row = fromRow * 12; row < toRow * 12; row += 12) {
    const cell = first + column;
    first = load<i32>(row, Address.Rows);
    if (cell >= first) continue;
    const start = load<i32>(cell << 3, Address.Cells);
    const length = load<i32>(cell << 3, Address.Cells + 4) - start;
    // As an unsigned number, the length of a cell with cuts is too great as well.
    if ((length as u32) > (LONGEST as u32)) continue;
    const low = paddedHalf(Address.Bytes + start, length, RAMP);
    const high = paddedHalf(Address.Bytes + 16 + start, length, RAMP + 16);
    // A narrowed 0xFF stands for any character above it.
    if (!isAscii) if (hasFiller(low, high, length)) continue;

    const slot = hashOf(low, high, SLOT_BITS) << 1;
    let entry = load<u16>(slot, Address.RepeatSlots) as i32;
    if (isSame(Address.RepeatKeys + (entry << 5), low, high)) {
      // The engine has its own table of single characters.
      found += (length > 1) as i32;
    } else {
      if (entries == Size.Repeats || entries > allowance + found) break;
      entry = entries++;
      store<u16>(slot, entry, Address.RepeatSlots);
      storeHalves(Address.RepeatKeys + (entry << 5), low, high);
      store<u64>(entry << 3, load<u64>(cell << 3, Address.Cells), Address.RepeatSources);
    }
    store<i32>(cell << 3, ~entry, Address.Cells);
  }
  store<i32>(Address.RepeatSources, entries);
  return found;
}
