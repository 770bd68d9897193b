// A value as the inside of a JSON string, escaped as `JSON.stringify` does.
import { copyJsonPlain } from "./bytes";

const BACKSLASH: u32 = 0x5c;

function shortEscape(byte: u32): u32 {
  if (byte >= 0x20) return byte;
  if (byte == 8) return 0x62;
  if (byte == 9) return 0x74;
  if (byte == 10) return 0x6e;
  if (byte == 12) return 0x66;
  return byte == 13 ? 0x72 : 0;
}

/** The byte at `from` needs an escape. */
function writeEscaped(out: usize, from: usize, end: usize): usize {
  while (from < end) {
    const byte = load<u8>(from++) as u32;
    const letter = shortEscape(byte);
    store<u8>(out, BACKSLASH);
    store<u8>(out, letter ? letter : 0x75, 1);
    out += 2;
    if (!letter) {
      const low = byte & 15;
      store<u16>(out, 0x3030, 0, 1);
      store<u8>(out, 0x30 + (byte >> 4), 2);
      store<u8>(out, low + (low < 10 ? 0x30 : 0x57), 3);
      out += 4;
    }
    const plain = min(copyJsonPlain(out, from, end - from), end - from);
    out += plain;
    from += plain;
  }
  return out;
}

/** Writes the value and its closing quote. Gives the new end of the output. */
// @inline
export function writeJsonString(out: usize, from: usize, length: usize): usize {
  const plain = copyJsonPlain(out, from, length);
  out = plain >= length ? out + length : writeEscaped(out + plain, from + plain, from + length);
  store<u8>(out, 0x22);
  return out + 1;
}
