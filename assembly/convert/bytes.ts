// The convert kernel's seam to the vector unit. Each function may read and write up to 31 bytes too many.

// @inline
export function copy(out: usize, from: usize, length: usize): void {
  if (ASC_FEATURE_SIMD) {
    let at: usize = 0;
    do {
      v128.store(out + at, v128.load(from + at));
      v128.store(out + at, v128.load(from + at, 16), 16);
      at += 32;
    } while (at < length);
  } else {
    for (let at: usize = 0; at < length; at++) store<u8>(out + at, load<u8>(from + at));
  }
}

// Copies a vector whatever it holds, and counts the bytes before its first marked one. Bit 16 stops the count.
//   bytes    a b " c ...   (bit 0 on the left)
//   marks    . . 1 . ... 1
//   result   2
// @inline
function copyUnmarked(out: usize, bytes: v128, marks: v128): usize {
  v128.store(out, bytes);
  return ctz(i8x16.bitmask(marks) | 0x10000) as usize;
}

/** Copies up to the first byte that JSON escapes, and gives the count. It is `length` or more if there is none. */
// @inline
export function copyJsonPlain(out: usize, from: usize, length: usize): usize {
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    let step: usize;
    do {
      const bytes = v128.load(from + at);
      // Flipping bit 1 turns the quote (0x22) into 0x20, and keeps the controls below it.
      //   byte     00 .. 1F   20   21   22   23
      //   flipped  00 .. 1F   22   23   20   21
      const low = i8x16.le_u(v128.xor(bytes, i8x16.splat(2)), i8x16.splat(0x20));
      step = copyUnmarked(out + at, bytes, v128.or(low, i8x16.eq(bytes, i8x16.splat(0x5c))));
      at += step;
    } while (at < length && step == 16);
  } else {
    for (; at < length; at++) {
      const byte = load<u8>(from + at);
      if (byte < 0x20 || byte == 0x22 || byte == 0x5c) break;
      store<u8>(out + at, byte);
    }
  }
  return at;
}

/** As `copyJsonPlain`, up to the first quote. Unless `isQuoted`, also up to a comma, a semicolon or a control. */
// @inline
export function copyCsvPlain(out: usize, from: usize, length: usize, isQuoted: bool): usize {
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    let step: usize;
    do {
      const bytes = v128.load(from + at);
      let marks = i8x16.eq(bytes, i8x16.splat(0x22));
      if (!isQuoted) {
        const separators = v128.or(i8x16.eq(bytes, i8x16.splat(0x2c)), i8x16.eq(bytes, i8x16.splat(0x3b)));
        marks = v128.or(marks, v128.or(separators, i8x16.le_u(bytes, i8x16.splat(13))));
      }
      step = copyUnmarked(out + at, bytes, marks);
      at += step;
    } while (at < length && step == 16);
  } else {
    for (; at < length; at++) {
      const byte = load<u8>(from + at);
      if (byte == 0x22 || (!isQuoted && (byte <= 13 || byte == 0x2c || byte == 0x3b))) break;
      store<u8>(out + at, byte);
    }
  }
  return at;
}

/** A bit for each of `length` bytes, 16 at most, that is from `low` to `high`. Later bits may be set too. */
// @inline
export function lanesBetween(from: usize, length: i32, low: u8, high: u8): i32 {
  if (ASC_FEATURE_SIMD) {
    return i8x16.bitmask(i8x16.le_u(i8x16.sub(v128.load(from), i8x16.splat(low)), i8x16.splat(high - low)));
  }
  let lanes = 0;
  for (let lane = 0; lane < length; lane++) if (((load<u8>(from + lane) - low) as u8) <= high - low) lanes |= 1 << lane;
  return lanes;
}
