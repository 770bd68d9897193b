import { Address, TWIN_SLOT_BITS } from "../../src/engine/lexer-layout";

/** May read 15 bytes past either text. */
// @inline
function isSame(first: usize, second: usize, size: usize): bool {
  if (ASC_FEATURE_SIMD) {
    for (let at: usize = 0; at < size; at += 16) {
      const differing = i8x16.bitmask(i8x16.ne(v128.load(first + at), v128.load(second + at)));
      if (differing) return at + ctz(differing) >= size;
    }
    return true;
  }
  for (let at: usize = 0; at < size; at += 2) if (load<u16>(first + at) != load<u16>(second + at)) return false;
  return true;
}

/**
 * Gives each of the last `count` tokens a twin: an earlier one with the same text, or else itself. Twins can
 * share one string. A slot left by an earlier call is harmless, because each candidate is compared in full.
 */
export function findTwins(count: u32, base: u32): void {
  for (let token: u32 = 0; token < count; token++) {
    const start = load<u32>(token << 2, Address.Starts);
    const length = load<u32>(token << 2, Address.Ends) - start;
    const text = (Address.Text as u32) + ((start - base) << 1);
    let twin = token;
    if (length > 1) {
      const size = length << 1;
      const sample =
        load<u32>(text) * 31 + load<u32>(text + (length & ~1) - 2) * 961 + load<u32>(text + size - 4) + size;
      const slot = ((sample * 0x9e3779b1) >>> (32 - TWIN_SLOT_BITS)) << 1;
      const earlier = load<u16>(slot, Address.TwinSlots) as u32;
      const earlierStart = load<u32>(earlier << 2, Address.Starts);
      const isCandidate = earlier < token && load<u32>(earlier << 2, Address.Ends) - earlierStart == length;
      if (isCandidate && isSame(text, text - ((start - earlierStart) << 1), size)) twin = earlier;
      else store<u16>(slot, token, Address.TwinSlots);
    }
    store<u16>(token << 1, twin, Address.Twins);
  }
}
