// What the first bytes of an input say: a byte order mark, UTF-16 without one, or a format that is not text.
import { utf8Length } from "./utf8-runs.js";

export interface Signature {
  /** Unset where the bytes do not tell. */
  readonly encoding?: string;
  readonly markLength?: number;
  /** What the input is and what to do with it, if it is not text. */
  readonly binary?: readonly [name: string, remedy: string];
}

export const HEAD_SIZE = 1024;
/** A tar archive names itself last, from byte 257. */
const MAGIC_SIZE = 265;

const EXPORT = "export the data from it as CSV";

/** Matched against the first bytes in hexadecimal. */
const BINARY_FORMATS: readonly (readonly [RegExp, string, string])[] = [
  [/^504b0[357]0[468]/, "a zip archive or an Excel workbook (xlsx)", `unpack it, or ${EXPORT}`],
  [/^d0cf11e0/, "an old Excel workbook (xls)", EXPORT],
  [/^1f8b/, "gzip data", "unpack it first, or give it to a streaming function such as streamRows"],
  [/^(28b52ffd|5.2a4d18)/, "zstd data", "unpack it first, or read it as a stream or a file on Node 22.15 or later"],
  [/^(425a683.314159|fd377a58|377abcaf|.{514}7573746172(00|202000))/, "a bzip2, xz, 7z or tar archive", "unpack it"],
  [/^(5041523115|4152524f573100|ffffffff|53514c697465.{18}00)/, "a Parquet, Arrow or SQLite file", EXPORT],
  [/^(255044462d|89504e47|ffd8ff)/, "a PDF or an image", EXPORT],
  [/^(fffe0000|0000feff|(..000000){4}|(000000..){4})/, "UTF-32 text", "convert it to UTF-8"],
];

/** A first line that holds a usual delimiter and no control byte is neither UTF-16 nor binary. */
function startsWithTextLine(head: Uint8Array): boolean {
  let hasDelimiter = false;
  for (let i = 0; i < head.length; i++) {
    const byte = head[i];
    if (byte === 10) return hasDelimiter;
    if (byte < 32 && byte !== 9 && byte !== 13) return false;
    hasDelimiter ||= byte === 44 || byte === 59 || byte === 9 || byte === 124 || byte === 32;
  }
  return false;
}

/** Whether nearly all of `head` is characters of UTF-8, other than control characters. */
function isNearlyUtf8(head: Uint8Array): boolean {
  let others = 0;
  for (let at = 0; at < head.length; ) {
    const byte = head[at];
    const length = byte > 0x7f ? utf8Length(head, at) : Number(byte >= 32 || byte === 9 || byte === 10 || byte === 13);
    if (length === 0) others++;
    at += length || 1;
  }
  return 16 * others < head.length;
}

/** In UTF-16 the delimiters and line breaks have a zero byte, always on the same side. */
function looksLikeUtf16(head: Uint8Array, zeroSide: 0 | 1): boolean {
  let zeros = 0;
  let wrongZeros = 0;
  let lineBreaks = 0;
  for (let i = 0; i + 1 < head.length; i += 2) {
    const other = head[i + 1 - zeroSide];
    if (other === 0) wrongZeros++;
    if (head[i + zeroSide] !== 0) continue;
    zeros++;
    if (other === 10 || other === 13) lineBreaks++;
  }
  return zeros > 2 * wrongZeros && (lineBreaks > 0 || (4 * zeros > head.length && !head.includes(10)));
}

/** Whether the zero bytes at the start of what gave `signature` may be part of its first character. */
export function isWide({ encoding, binary }: Signature): boolean {
  return binary !== undefined || encoding?.startsWith("utf-16") === true;
}

/** Gives `undefined` while `head` is too short to tell. `isAll` says that it will get no longer. */
export function readSignature(head: Uint8Array, isAll: boolean): Signature | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return { encoding: "utf-8", markLength: 3 };
  if (head[0] < 0x80 && head[0] !== 0x25 && startsWithTextLine(head)) return {};
  if (!isAll && head.length < HEAD_SIZE) return undefined;
  const hex = Array.from(head.subarray(0, MAGIC_SIZE), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const format = BINARY_FORMATS.find(([pattern]) => pattern.test(hex));
  if (format) return { binary: [format[1], format[2]] };
  if (hex.startsWith("fffe")) return { encoding: "utf-16le", markLength: 2 };
  if (hex.startsWith("feff")) return { encoding: "utf-16be", markLength: 2 };
  // A stray NUL beside a line break makes no UTF-16 of a text.
  if (startsWithTextLine(head) || isNearlyUtf8(head)) return {};
  if (looksLikeUtf16(head, 1)) return { encoding: "utf-16le" };
  return looksLikeUtf16(head, 0) ? { encoding: "utf-16be" } : {};
}
