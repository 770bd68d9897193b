import { readDirective } from "./directive.js";
import { type Item, toPostfix } from "./postfix.js";
import { printPostfix } from "./print.js";
import { Tokens } from "./tokens.js";

/** A text or a directive. A text has no key and one string. */
export interface Entry {
  /** Empty if there is none. */
  key: string;
  items: Item[];
  /** In UTF-16 code units from 0, braces included. */
  start: number;
  end: number;
}

function readEntry(tokens: Tokens): Entry {
  const text = tokens.match("text");
  if (text) return { key: "", items: [["str", text.text]], start: text.start, end: text.end };
  const { open, key, expression, end } = readDirective(tokens);
  return { key: key?.text ?? "", items: expression ? toPostfix(expression) : [], start: open.start, end };
}

/**
 * The texts and directives of a template in order, empty directives too. Any key is accepted, and no block is built.
 *
 * @example
 * parseDirectiveList("{say 1}"); // [{ key: "say", items: [["num", 1]], start: 0, end: 7 }]
 * @throws {ParseError} `syntax` or `too-deep`.
 */
export function parseDirectiveList(text: string): Entry[] {
  const tokens = new Tokens(text, "template");
  const entries: Entry[] = [];
  while (!tokens.done) entries.push(readEntry(tokens));
  return entries;
}

function printEntry({ key, items }: Pick<Entry, "key" | "items">): string {
  if (key !== "") return `{${key}:${printPostfix(items)}}`;
  return items.length === 1 && items[0][0] === "str" ? items[0][1] : `{${printPostfix(items)}}`;
}

/**
 * Prints a list for people to read: each directive as `{key:postfix}`, and a lone string as bare text.
 *
 * @example
 * printDirectiveList(parseDirectiveList("a{say 1+2}")); // "a{say:1 2 ADD}"
 */
export function printDirectiveList(entries: readonly Pick<Entry, "key" | "items">[]): string {
  return entries.map(printEntry).join("");
}
