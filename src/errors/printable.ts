// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters a terminal would obey
const UNSAFE = /[\u0000-\u001f\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const SHORT_FORMS: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };
const WIDE_OR_ZERO =
  /([\u0300-\u036f]|[\u200b-\u200d]|[\ufe00-\ufe0f])|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/** Spells out control and direction characters, in forms that JSON also reads. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => SHORT_FORMS[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** An estimate of the terminal cells that printable text takes: enough to place a caret. */
export function displayWidth(text: string): number {
  return [...text.replace(WIDE_OR_ZERO, (_, zero?: string) => (zero ? "" : "  "))].length;
}

/** A user's text as it appears inside a message: quoted, printable and short. */
export function quoted(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 60).replace(/[\ud800-\udbff]$/, "")}…` : text)}"`;
}
