// What cells and lines look like.

function anyOf(...kinds: RegExp[]): RegExp {
  return new RegExp(`^\\s*(?:${kinds.map((kind) => kind.source).join("|")})\\s*$`, "i");
}

const NUMBER =
  /[-+(<]?[$\xa3\u20ac]?(?:\d+(?:[ .]\d{3})*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d*\.?\d+(?:e[-+]?\d+)?) ?[%$\xa3\u20ac)]?/;
/** A date in digits, perhaps with a time. Versions and IPv4 addresses look the same. */
const DATE =
  /\d+(?:[-/.](?:\d+|[a-z]{3}\b))+(?:[t ]\d\d?:[\d:.]+(?:,\d{3})?|(?::\d\d){2,3})?(?:z| ?[-+][\d:]+| ?[ap]m)?/;
const WORDED_DATE = /(?:\d\d?\.? )?(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]*\.?(?: \d\d?,?)? \d{4}/;
/** Ratios and scores look the same. */
const TIME = /\d{1,3}:\d\d?(?::\d\d){0,2}(?:\.\d+)?(?:z| ?[-+][\d:]+| ?[ap]m)?/;
const ADDRESS = /[a-z]+:\/\/[^\s;|"]+|[\w.+-]+@[\w-]+\.[\w.]+|(?:[\da-f]{0,4}:){5,7}[\da-f]+|(?:\d+\.){3}\d+:\d+/;
const PHONE = /\+\d{1,3}(?: [\d()-]{1,8}){2,5}/;
const VALUE = /* @__PURE__ */ anyOf(NUMBER, DATE, WORDED_DATE, TIME, ADDRESS, PHONE, /true|false/);
/** A longer cell is text, which also bounds the pattern's backtracking. */
const LONGEST_VALUE = 200;

export const CLOCK_TIME = /\d:\d\d:\d\d/;
/** As Python and Java write them in a log. */
export const MILLISECONDS = /:\d\d,\d{3}[ \t;|\]]/;

/** Whether a cell looks like a typed value, which a name or a piece of a wrongly split line seldom does. */
export function isValue(cell: string): boolean {
  return cell.length <= LONGEST_VALUE && VALUE.test(cell);
}

/** How often `sought`, a mark or a global pattern, occurs. */
export function count(text: string, sought: string | RegExp): number {
  if (typeof sought !== "string") return text.match(sought)?.length ?? 0;
  let found = 0;
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + sought.length)) found++;
  return found;
}

export function countLineEnds(text: string): number {
  return count(text, /\r\n?|\n/g);
}

/** The lines that are not empty. */
export function linesOf(text: string): string[] {
  return text.match(/[^\r\n]+/g) ?? [];
}

export function withoutColours(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
  return text.includes("\x1b") ? text.replace(/\x1b\[[\d;]*m/g, "") : text;
}

/** The first line that is not empty. */
export function firstLine(text: string): string {
  return /[^\r\n]+/.exec(text)?.[0] ?? "";
}

/** Whether nearly every `mark` has a space after it, as punctuation and padded delimiters have. */
export function isSpaced(text: string, mark: string): boolean {
  return text.includes(`${mark} `) && count(text, `${mark} `) >= 0.8 * count(text, mark);
}
