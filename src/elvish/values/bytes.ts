// An Elvish string is any bytes. Here it is a JavaScript string in which each byte that is not part of valid UTF-8
// stands as the lone surrogate U+DC00 + byte, so that valid text needs no conversion.

/** Raw bytes, one code unit each. Unlike a typed array, this costs nothing to make from ASCII text. */
export type Bytes = string;

const STRAY_BASE = 0xdc00;
const PIECE_LENGTH = 16_384;
/** Up to this length, a call of the platform's own codec costs more than it saves. */
const SHORT = 32;
const NOT_ASCII = /[\u0080-\uffff]/;
const SURROGATE = /[\ud800-\udfff]/;
// With the `u` flag, half of a proper pair does not match.
const STRAY_BYTE = /[\udc80-\udcff]/u;
const LONE_SURROGATES = /[\ud800-\udfff]/gu;
const SEQUENCE_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);
export const hasStrayBytes = (text: string): boolean => SURROGATE.test(text) && STRAY_BYTE.test(text);

/** The text with U+FFFD for each stray byte, as Elvish sees it when it goes by code points. */
export const wellFormed = (text: string): string =>
  SURROGATE.test(text) ? text.replace(LONE_SURROGATES, "\ufffd") : text;

const isStrayByte = (codePoint: number): boolean => codePoint >= 0xdc80 && codePoint <= 0xdcff;

function encodeCodePoint(code: number): Bytes {
  if (isStrayByte(code)) return String.fromCharCode(code - STRAY_BASE);
  if (code >= 0xd800 && code <= 0xdfff) return encodeCodePoint(0xfffd);
  const last = 0x80 | (code & 63);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), last);
  const middle = 0x80 | ((code >> 6) & 63);
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), middle, last);
  return String.fromCharCode(0xf0 | (code >> 18), 0x80 | ((code >> 12) & 63), middle, last);
}

/**
 * Converts a piece at a time, since `replace` holds all its matches at once. A piece goes on over what the
 * sticky pattern `continuation` matches at its end, so that no character is cut.
 */
function inPieces(text: string, continuation: RegExp, convert: (piece: string) => string): string {
  let converted = "";
  for (let from = 0; from < text.length; ) {
    continuation.lastIndex = from + PIECE_LENGTH;
    const to = continuation.test(text) ? continuation.lastIndex : from + PIECE_LENGTH;
    converted += convert(text.slice(from, to));
    from = to;
  }
  return converted;
}

function encodePiece(text: string): Bytes {
  if (text.length > SHORT && !hasStrayBytes(text)) return fromByteArray(new TextEncoder().encode(text));
  return text.replace(/[\u0080-\u{10ffff}]/gu, (char) => encodeCodePoint(char.codePointAt(0) as number));
}

export const encode = (text: string): Bytes =>
  isAscii(text) ? text : inPieces(text, /(?<=[\ud800-\udbff])[\udc00-\udfff]/y, encodePiece);

function decodeSequence(sequence: Bytes): string {
  if (sequence.length === 1) return String.fromCharCode(STRAY_BASE + sequence.charCodeAt(0));
  let code = sequence.charCodeAt(0) & (0x7f >> sequence.length);
  for (let i = 1; i < sequence.length; i++) code = (code << 6) | (sequence.charCodeAt(i) & 63);
  return String.fromCodePoint(code);
}

function decodePiece(bytes: Bytes): string {
  const text = bytes.length > SHORT && new TextDecoder("utf-8", { ignoreBOM: true }).decode(toByteArray(bytes));
  return text && !text.includes("\ufffd") ? text : bytes.replace(SEQUENCE_OR_STRAY_BYTE, decodeSequence);
}

export const decode = (bytes: Bytes): string =>
  isAscii(bytes) ? bytes : inPieces(bytes, /[\x80-\xbf]{1,3}/y, decodePiece);

export function toByteArray(bytes: Bytes): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

export function fromByteArray(array: Uint8Array): Bytes {
  const MOST_ARGUMENTS = 8192;
  const pieces: Bytes[] = [];
  for (let at = 0; at < array.length; at += MOST_ARGUMENTS) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, array.subarray(at, at + MOST_ARGUMENTS)));
  }
  return pieces.join("");
}

/** The exact bytes of an Elvish string. */
export const stringToBytes = (text: string): Uint8Array => toByteArray(encode(text));

/** The Elvish string that holds these bytes, valid UTF-8 or not. */
export const bytesToString = (array: Uint8Array): string => decode(fromByteArray(array));

export function byteLength(text: string): number {
  if (isAscii(text)) return text.length;
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code > 0xffff) i++;
    length += code < 0x80 || isStrayByte(code) ? 1 : code < 0x800 ? 2 : code <= 0xffff ? 3 : 4;
  }
  return length;
}

/** Stray bytes that have come together may now spell a character. */
export const rejoined = (text: string): string => (hasStrayBytes(text) ? decode(encode(text)) : text);

export function concatStrings(left: string, right: string): string {
  return isStrayByte(right.charCodeAt(0)) ? rejoined(left + right) : left + right;
}

/** By bytes. Code units give the same order, unless there are surrogates. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  const isLess = SURROGATE.test(a) || SURROGATE.test(b) ? encode(a) < encode(b) : a < b;
  return isLess ? -1 : 1;
}
