// The escapes of a quoted string. `scanQuoted` checks them and `toText` decodes them, so that the two agree.

const LETTERS = "abfnrtv\\\"'";
const ESCAPED_BY_LETTER = "\x07\b\f\n\r\t\v\\\"'";

/** Finds each escape, valid or not. A run of byte escapes is one, since it spells UTF-8 as a whole. */
export const ESCAPE: RegExp = /(?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\.?/gs;

function decodeBytes(escapes: string): string | undefined {
  const byteOf = (digits: string): number => (digits[0] === "x" ? Number(`0${digits}`) : Number.parseInt(digits, 8));
  const bytes = Uint8Array.from(escapes.split("\\").slice(1), byteOf);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text that a match of `ESCAPE` stands for, if it is valid. */
export function decodeEscape(written: string): string | undefined {
  if (written.length <= 2) return ESCAPED_BY_LETTER[LETTERS.indexOf(written[1])];
  if (written[1] !== "u" && written[1] !== "U") return decodeBytes(written);
  const code = Number.parseInt(written.slice(2), 16);
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? undefined : String.fromCodePoint(code);
}

/** What should stand in place of an escape that is not valid. */
export function wantedInPlaceOf(written: string): string {
  if (written.length <= 2) return "an escape such as \\n, \\\\, \\x41 or \\u00e9";
  return written[1] === "u" || written[1] === "U" ? "a Unicode scalar value" : "byte escapes that spell UTF-8";
}
