// A cell whose value is not a stretch of the window's bytes: it has cuts, or the window came from a string.
import { Area } from "../../src/engine/convert-layout";
import { Address, Replacement, Slot } from "../../src/engine/layout";
import { firstCutFrom, get } from "../split/state";
import { copy } from "./bytes";

/** Decoders give no lone surrogates. */
function encodeWide(out: usize, start: i32, end: i32): usize {
  for (let at = start; at < end; at++) {
    let char = load<u16>(at << 1, Address.Wide) as u32;
    if (char < 0x80) {
      store<u8>(out++, char);
      continue;
    }
    if ((char & 0xfc00) == 0xd800) {
      char = 0x10000 + ((char & 0x3ff) << 10) + ((load<u16>(++at << 1, Address.Wide) as u32) & 0x3ff);
    }
    const tails: u32 = char < 0x800 ? 1 : char < 0x10000 ? 2 : 3;
    // The lead byte starts with a one for each byte of the sequence.
    //   tails   1          2          3
    //   lead    110xxxxx   1110xxxx   11110xxx
    store<u8>(out++, (0xff80 >> tails) | (char >> (6 * tails)));
    for (let tail = tails; tail > 0; tail--) store<u8>(out++, 0x80 | ((char >> (6 * tail - 6)) & 0x3f));
  }
  return out;
}

// @inline
function append(out: usize, start: i32, end: i32, isWide: bool): usize {
  if (isWide) return encodeWide(out, start, end);
  copy(out, Address.Bytes + start, end - start);
  return out + (end - start);
}

/** Puts a cell's value at `Area.Value`, and gives its length, or -1 if only the façade has a piece of it. */
export function spellOut(start: i32, end: i32, isWide: bool): i32 {
  let out: usize = Area.Value;
  if (end < 0) {
    end = ~end;
    for (let cut = firstCutFrom(start); cut < get(Slot.CutCount); cut++) {
      const cutStart = load<i32>(cut * 12, Address.Cuts);
      if (cutStart >= end) break;
      const replacement = load<i32>(cut * 12, Address.Cuts + 8);
      if (replacement >= Replacement.Listed) return -1;
      out = append(out, start, cutStart, isWide);
      if (replacement >= 0) store<u8>(out++, replacement);
      start = load<i32>(cut * 12, Address.Cuts + 4);
    }
  }
  return (append(out, start, end, isWide) - Area.Value) as i32;
}
