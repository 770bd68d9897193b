import { skipAscii } from "../vector";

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
