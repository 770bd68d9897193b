// Go's notation for strings, which both template grammars read and print.

const ESCAPE_LETTERS = 'abfnrtv\\"';
const ESCAPED_CHARS = '\x07\b\f\n\r\t\v\\"';
const NEEDS_ESCAPE = /["\\]|[^ \p{L}\p{M}\p{N}\p{P}\p{S}]/gu;
const UNPRINTABLE = /[^ \p{L}\p{M}\p{N}\p{P}\p{S}]/u;
const HEX_ESCAPE = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;

/** A byte from 0x80 up that is not part of valid UTF-8 is held as this plus its value: a lone surrogate. */
export const STRAY_BYTE_BASE = 0xdc00;

export interface Escape {
  readonly value: number;
  /** The index after the escape. */
  readonly end: number;
}

/** Reads the named or hexadecimal escape whose backslash is `text[at]`, if it is a valid one. */
export function readEscape(text: string, at: number): Escape | undefined {
  const named = ESCAPE_LETTERS.indexOf(text[at + 1]);
  if (named >= 0) return { value: ESCAPED_CHARS.charCodeAt(named), end: at + 2 };
  HEX_ESCAPE.lastIndex = at + 1;
  if (!HEX_ESCAPE.test(text)) return undefined;
  const end = HEX_ESCAPE.lastIndex;
  const value = Number.parseInt(text.slice(at + 2, end), 16);
  return value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff) ? undefined : { value, end };
}

export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}

function escapeChar(char: string): string {
  const named = ESCAPED_CHARS.indexOf(char);
  if (named >= 0) return `\\${ESCAPE_LETTERS[named]}`;
  const code = char.codePointAt(0) as number;
  if (code < 0x80) return `\\x${hex(code, 2)}`;
  if (code >= STRAY_BYTE_BASE + 0x80 && code <= STRAY_BYTE_BASE + 0xff) return `\\x${hex(code - STRAY_BYTE_BASE, 2)}`;
  return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
}

/** As Go's `%q`. */
export function goQuote(text: string): string {
  return `"${text.replace(NEEDS_ESCAPE, escapeChar)}"`;
}

/** As Go's `%#U`: `U+007D '}'`. */
export function goCodePoint(code: number): string {
  const char = String.fromCodePoint(code);
  return `U+${hex(code, 4).toUpperCase()}${UNPRINTABLE.test(char) ? "" : ` '${char}'`}`;
}
