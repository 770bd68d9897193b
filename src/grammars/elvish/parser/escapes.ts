/** The letters that follow a backslash in double quotes, and at the same index what each stands for. */
export const ESCAPE_LETTERS = 'abtnvfr\\"e';
export const ESCAPED_CHARS = '\x07\b\t\n\v\f\r\\"\x1b';

export function byteEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}

/** The shortest hex escape that stands for a code point. */
export function hexEscape(char: number): string {
  if (char < 0x80) return byteEscape(char);
  const digits = char.toString(16);
  return char <= 0xffff ? `\\u${digits.padStart(4, "0")}` : `\\U${digits.padStart(8, "0")}`;
}

/** The escape for a code point: a letter if it has one, else hex. */
export function escapeFor(char: number): string {
  const index = ESCAPED_CHARS.indexOf(String.fromCodePoint(char));
  return index < 0 ? hexEscape(char) : `\\${ESCAPE_LETTERS[index]}`;
}
