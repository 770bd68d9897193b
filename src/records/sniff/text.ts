// What cells and lines look like.

/** A number, with its sign, unit or groups; a date, a time or an address made of digits; or one of a few other kinds. */
const VALUE =
  /^\s*(?:[-+(<]?[$£€]?(?:\d+(?:[ .]\d{3})*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d*\.?\d+(?:e[-+]?\d+)?) ?[%$£€)]?|\d+(?:[-/.:](?:\d+|[a-z]{3}\b))+(?:[t ]\d\d?:[\d:.]+)?(?:z| ?[-+][\d:]+| ?[ap]m)?|[a-z]+:\/\/[^\s;|"]+|[\w.+-]+@[\w-]+\.[\w.]+|(?:[\da-f]{0,4}:){5,7}[\da-f]+|true|false)\s*$/i;
/** A longer cell is text, which also bounds the pattern's backtracking. */
const LONGEST_VALUE = 200;

export const CLOCK_TIME = /\d:\d\d:\d\d/;

/** Whether a cell looks like a typed value, which a name or a piece of a wrongly split line seldom does. */
export function isValue(cell: string): boolean {
  return cell.length <= LONGEST_VALUE && VALUE.test(cell);
}

/** How often `sought`, a mark or a global pattern, occurs. */
export function count(text: string, sought: string | RegExp): number {
  return typeof sought === "string" ? text.split(sought).length - 1 : (text.match(sought)?.length ?? 0);
}

export function countLineEnds(text: string): number {
  return count(text, /\r\n?|\n/g);
}

/** The first line that is not empty. */
export function firstLine(text: string): string {
  return /[^\r\n]+/.exec(text)?.[0] ?? "";
}

/** Whether nearly every `mark` has a space after it, as punctuation and padded delimiters have. */
export function isSpaced(text: string, mark: string): boolean {
  return text.includes(`${mark} `) && count(text, `${mark} `) >= 0.8 * count(text, mark);
}
