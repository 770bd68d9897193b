import { skipAscii, widenAscii } from "../vector";

// @inline
function isContinuation(at: usize): bool {
  return (load<u8>(at) & 0xc0) == 0x80;
}

/** The length of the well-formed sequence at `at`, whose first byte is above 0x7F, or 0. */
// @inline
function sequenceLength(at: usize): i32 {
  const lead = load<u8>(at) as u32;
  if (lead < 0xc2 || lead > 0xf4 || !isContinuation(at + 1)) return 0;
  if (lead < 0xe0) return 2;
  // The second byte's range rules out overlong forms, surrogates and all past U+10FFFF.
  const second = load<u8>(at, 1) as u32;
  if (!isContinuation(at + 2) || (lead == 0xe0 && second < 0xa0) || (lead == 0xed && second > 0x9f)) return 0;
  if (lead < 0xf0) return 3;
  if (!isContinuation(at + 3) || (lead == 0xf0 && second < 0x90) || (lead == 0xf4 && second > 0x8f)) return 0;
  return 4;
}

/** The address of the first sequence that is not UTF-8, or `end`. */
export function skipUtf8(at: usize, end: usize): usize {
  while (at < end) {
    if (load<u8>(at) < 0x80) {
      at = skipAscii(at, end);
      continue;
    }
    const length = sequenceLength(at);
    if (length == 0 || at + length > end) return at;
    at += length;
  }
  return end;
}

/** The six bits that byte `index` of the sequence at `at` adds to its code point. */
// @inline
function payload(at: usize, index: usize): u32 {
  return load<u8>(at + index) & 0x3f;
}

/** Writes well-formed UTF-8 to `out` as UTF-16, and gives the number of units. */
export function toUtf16(at: usize, end: usize, out: usize): i32 {
  let to = out;
  while (at < end) {
    const lead = load<u8>(at) as u32;
    if (lead < 0x80) {
      const count = widenAscii(at, end, to);
      at += count;
      to += count << 1;
    } else if (lead < 0xe0) {
      store<u16>(to, ((lead & 0x1f) << 6) | payload(at, 1));
      at += 2;
      to += 2;
    } else if (lead < 0xf0) {
      store<u16>(to, (lead << 12) | (payload(at, 1) << 6) | payload(at, 2));
      at += 3;
      to += 2;
    } else {
      const above = (((lead & 7) << 18) | (payload(at, 1) << 12) | (payload(at, 2) << 6) | payload(at, 3)) - 0x10000;
      store<u16>(to, 0xd800 | (above >> 10));
      store<u16>(to, 0xdc00 | (above & 0x3ff), 2);
      at += 4;
      to += 4;
    }
  }
  return ((to - out) >> 1) as i32;
}
