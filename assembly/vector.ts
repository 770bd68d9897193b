// The one seam between the splitting kernel and the vector unit. Each function here has a scalar twin, except those
// for the mask scanner, decoding and the dictionary of repeated values: a build without SIMD leaves those out.

/** Bit i says whether byte i of the 64 at `at` is `first` or `second`. */
// @inline
export function eitherMask(at: usize, first: u8, second: u8): u64 {
  const a = i8x16.splat(first);
  const b = i8x16.splat(second);
  return joinMasks(
    v128.or(i8x16.eq(v128.load(at), a), i8x16.eq(v128.load(at), b)),
    v128.or(i8x16.eq(v128.load(at, 16), a), i8x16.eq(v128.load(at, 16), b)),
    v128.or(i8x16.eq(v128.load(at, 32), a), i8x16.eq(v128.load(at, 32), b)),
    v128.or(i8x16.eq(v128.load(at, 48), a), i8x16.eq(v128.load(at, 48), b)),
  );
}

/** Bit i says whether byte i of the 64 at `at` is `byte`. */
// @inline
export function equalMask(at: usize, byte: u8): u64 {
  const wanted = i8x16.splat(byte);
  return joinMasks(
    i8x16.eq(v128.load(at), wanted),
    i8x16.eq(v128.load(at, 16), wanted),
    i8x16.eq(v128.load(at, 32), wanted),
    i8x16.eq(v128.load(at, 48), wanted),
  );
}

// @inline
function joinMasks(a: v128, b: v128, c: v128, d: v128): u64 {
  const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  const high: u32 = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
  return (low as u64) | ((high as u64) << 32);
}

// A set is two lookups of 16 bytes. A byte is in it if the entries for its two nibbles share a bit.
//   "," is 0x2C    low[0xC]   ..1.....    (bit 0 on the left: a bit for each high nibble, modulo 8)
//                  high[0x2]  ..1.....
// That is exact for ASCII. Above it a byte may be let in wrongly, and the caller's own lookup drops it.
// @inline
function lookUp(bytes: v128, byLow: v128, byHigh: v128): u32 {
  const nibble = i8x16.splat(15);
  const low = i8x16.swizzle(byLow, v128.and(bytes, nibble));
  const high = i8x16.swizzle(byHigh, v128.and(i16x8.shr_u(bytes, 4), nibble));
  return i8x16.bitmask(i8x16.eq(v128.and(low, high), i8x16.splat(0))) ^ 0xffff;
}

// @inline
function setMask16(at: usize, set: usize): u32 {
  return lookUp(v128.load(at), v128.load(set), v128.load(set, 16));
}

// @inline
function isInSet(byte: usize, set: usize): u8 {
  return load<u8>(set + (byte & 15)) & load<u8>(set + (byte >> 4), 16);
}

/** Bit i says whether byte i of the 32 at `at` is in `set`. */
// @inline
export function setMask(at: usize, set: usize): u32 {
  if (ASC_FEATURE_SIMD) return setMask16(at, set) | (setMask16(at + 16, set) << 16);
  let mask: u32 = 0;
  for (let i: u32 = 0; i < 32; i++) if (isInSet(load<u8>(at + i), set)) mask |= 1 << i;
  return mask;
}

/** Writes `setMask` of the bytes from `at` to `end` for two sets at once, rounded up to 32 bytes. */
// @inline
export function writeSetMasks(at: usize, end: usize, sets: usize, first: usize, second: usize): void {
  // Loaded once: the compiler cannot know that the stores leave them alone.
  const firstLow = v128.load(sets);
  const firstHigh = v128.load(sets, 16);
  const secondLow = v128.load(sets, 32);
  const secondHigh = v128.load(sets, 48);
  for (; at < end; at += 32, first += 4, second += 4) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    store<u32>(first, lookUp(a, firstLow, firstHigh) | (lookUp(b, firstLow, firstHigh) << 16));
    store<u32>(second, lookUp(a, secondLow, secondHigh) | (lookUp(b, secondLow, secondHigh) << 16));
  }
}

/** The index of the first set bit from `index` on in the bitmap at `bits`. There must be one. */
// @inline
export function nextSetBit(bits: usize, index: i32): i32 {
  // One load gives at least 57 bits, wherever in its byte the first one is.
  let ahead = load<u64>(bits + (index >> 3)) >> ((index & 7) as u64);
  while (!ahead) {
    index = (index & ~7) + 64;
    ahead = load<u64>(bits + (index >> 3));
  }
  return index + (ctz(ahead) as i32);
}

/** The scalar twin of those two: the address of the first byte from `at` on that is in `set`, or `end`. */
// @inline
export function nextInSet(at: usize, end: usize, set: usize): usize {
  while (at < end && !isInSet(load<u8>(at), set)) at++;
  return at;
}

/** The address of the first byte from `at` on that is `first` or `second`, or `end`. */
// @inline
export function nextOfTwo(at: usize, end: usize, first: u8, second: u8): usize {
  if (ASC_FEATURE_SIMD) {
    for (; at < end; at += 16) {
      const bytes = v128.load(at);
      const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(first)), i8x16.eq(bytes, i8x16.splat(second))));
      if (found) return min(at + ctz(found), end);
    }
    return end;
  }
  while (at < end && load<u8>(at) != first && load<u8>(at) != second) at++;
  return min(at, end);
}

/** As `nextOfTwo`, for a byte that is likely to be far off. Fewer steps mean fewer branches to guess. */
// @inline
export function distantOfTwo(at: usize, end: usize, first: u8, second: u8): usize {
  if (!ASC_FEATURE_SIMD) return nextOfTwo(at, end, first, second);
  for (; at < end; at += 128) {
    const near = eitherMask(at, first, second);
    const far = eitherMask(at + 64, first, second);
    if (near | far) return min(at + ((ctz(near) + select<u64>(0, ctz(far), near != 0)) as usize), end);
  }
  return end;
}

/** The address of the first byte from `at` on that is not in `set`, or `end`. `inverted` is 0, or 0xFFFF for "is in". */
// @inline
export function skipSet(at: usize, end: usize, set: usize, inverted: u32): usize {
  if (ASC_FEATURE_SIMD) {
    for (; at < end; at += 16) {
      const stops = setMask16(at, set) ^ 0xffff ^ inverted;
      if (stops) return min(at + ctz(stops), end);
    }
    return end;
  }
  while (at < end && !isInSet(load<u8>(at), set) == (inverted != 0)) at++;
  return at;
}

/** Whether each of the 16 bytes at `at` exceeds its byte of `ranges` by no more than the byte 16 after that. */
// @inline
export function isInRanges(at: usize, ranges: usize): bool {
  if (ASC_FEATURE_SIMD) {
    return !v128.any_true(i8x16.sub_sat_u(i8x16.sub(v128.load(at), v128.load(ranges)), v128.load(ranges, 16)));
  }
  let i: usize = 0;
  while (i < 16 && ((load<u8>(at + i) - load<u8>(ranges + i)) & 0xff) <= load<u8>(ranges + i, 16)) i++;
  return i == 16;
}

/** Writes the bytes from `at` as UTF-16 for as long as they are ASCII, and gives their number. May write 15 more. */
// @inline
export function widenAscii(at: usize, end: usize, to: usize): i32 {
  const start = at;
  for (; at < end; at += 16, to += 32) {
    const bytes = v128.load(at);
    v128.store(to, i16x8.extend_low_i8x16_u(bytes));
    v128.store(to, i16x8.extend_high_i8x16_u(bytes), 16);
    const high = i8x16.bitmask(bytes);
    if (high) {
      at += ctz(high);
      break;
    }
  }
  return (min(at, end) - start) as i32;
}

/** Writes a byte for each UTF-16 unit: the unit itself, or 0xFF for all above. May run 15 units over. */
export function narrow(from: usize, to: usize, length: i32): void {
  const end = to + length;
  if (ASC_FEATURE_SIMD) {
    const top = i16x8.splat(0xff);
    for (; to < end; to += 16, from += 32) {
      v128.store(to, i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(from), top), i16x8.min_u(v128.load(from, 16), top)));
    }
  } else {
    for (; to < end; to++, from += 2) store<u8>(to, min<u32>(load<u16>(from), 0xff));
  }
}

/** The address of the first byte above 0x7F from `at` on, or `end`. */
// @inline
export function skipAscii(at: usize, end: usize): usize {
  if (ASC_FEATURE_SIMD) {
    for (; at < end; at += 16) {
      const high = i8x16.bitmask(v128.load(at));
      if (high) return min(at + ctz(high), end);
    }
    return end;
  }
  while (at < end && load<u8>(at) < 0x80) at++;
  return at;
}

/** All ones in each lane where a line ends: at a LF, or at a CR with no LF after it. */
// @inline
function lineEnds(at: usize): v128 {
  const bytes = v128.load(at);
  const lf = i8x16.splat(10);
  const loneReturn = v128.andnot(i8x16.eq(bytes, i8x16.splat(13)), i8x16.eq(v128.load(at, 1), lf));
  return v128.or(i8x16.eq(bytes, lf), loneReturn);
}

/** Twice the number of line ends from `at` to `end`, plus 1 if a byte there is above 0x7F. */
export function surveyLines(at: usize, end: usize): i32 {
  let lines = 0;
  let high = 0;
  if (ASC_FEATURE_SIMD) {
    let all = i8x16.splat(0);
    while (at + 32 < end) {
      // A lane counts to 255, so the lanes are added up after 127 steps of two vectors.
      const stop = min(end - 32, at + 127 * 32);
      let counts = i8x16.splat(0);
      for (; at < stop; at += 32) {
        counts = i8x16.sub(counts, i8x16.add(lineEnds(at), lineEnds(at + 16)));
        all = v128.or(all, v128.or(v128.load(at), v128.load(at, 16)));
      }
      const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
      lines += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
      lines += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
    }
    if (i8x16.bitmask(all)) high = 0x80;
  }
  for (; at < end; at++) {
    const byte = load<u8>(at) as i32;
    high |= byte;
    if (byte == 10 || (byte == 13 && (at + 1 == end || load<u8>(at, 1) != 10))) lines++;
  }
  return (lines << 1) | (high >> 7);
}

// Keys of up to 32 bytes, as two vectors, for the dictionary of repeated values.

/** The first `length` of the 16 bytes at `at`, and then 0xFF. `ramp` is between 32 zeros and 32 times 0xFF. */
// @inline
export function paddedHalf(at: usize, length: i32, ramp: usize): v128 {
  return v128.or(v128.load(at), v128.load(ramp - length));
}

/** Whether one of the first `length` bytes of the key is 0xFF. */
// @inline
export function hasFiller(low: v128, high: v128, length: i32): bool {
  const filler = i8x16.splat(-1);
  return ctz(i8x16.bitmask(i8x16.eq(low, filler)) | (i8x16.bitmask(i8x16.eq(high, filler)) << 16)) < length;
}

// @inline
export function hashOf(low: v128, high: v128, bits: i32): i32 {
  const mixed = i64x2.add(low, i64x2.shl(high, 3));
  const folded = i64x2.extract_lane(mixed, 0) + rotl<u64>(i64x2.extract_lane(mixed, 1), 13);
  return (((folded as u64) * (((0x9e3779b9 as u64) << 32) | 0x7f4a7c15)) >> ((64 - bits) as u64)) as i32;
}

// @inline
export function isSame(key: usize, low: v128, high: v128): bool {
  return !v128.any_true(v128.or(v128.xor(v128.load(key), low), v128.xor(v128.load(key, 16), high)));
}

// @inline
export function storeHalves(key: usize, low: v128, high: v128): void {
  v128.store(key, low);
  v128.store(key, high, 16);
}
