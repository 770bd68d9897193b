import { goQuote } from "../go-strings.js";
import type { Node } from "./nodes.js";
import { type Item, toPostfix } from "./postfix.js";

/** Greek letters with an iota below: the only ones that have both a one-letter and a longer capital. */
const IOTA_BELOW = /[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7\u1fb3\u1fc3\u1ff3]/;

function upperCaseLetter(letter: string): string {
  const code = letter.charCodeAt(0);
  if (IOTA_BELOW.test(letter)) return String.fromCharCode(code + (code < 0x1fb3 ? 8 : 9));
  const upper = letter.toUpperCase();
  return upper.length === letter.length ? upper : letter;
}

/** Letter for letter, as Go does it: `ß` stays. */
function upperCase(name: string): string {
  const upper = name.toUpperCase();
  return upper.length === name.length ? upper : Array.from(name, upperCaseLetter).join("");
}

/** As Go's `%g`. */
function printNumber(value: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const size = Math.abs(value);
  return size >= 1e-4 && size < 1e6 ? String(value) : value.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
}

function printItem(item: Item): string {
  switch (item[0]) {
    case "str":
      return goQuote(item[1]);
    case "num":
      return printNumber(item[1]);
    case "bool":
    case "op":
      return String(item[1]);
    case "ref":
      return item[1].join(".");
    case "call":
      return `${upperCase(item[1])}/${item[2]}`;
    case "block":
      return `${item[1]}/${item[2]}`;
    default:
      throw new TypeError("items must come from toPostfix or parseDirectiveList");
  }
}

/**
 * The printed postfix form of a node, or of items.
 *
 * @example
 * printPostfix(parseDirectives("hi {.user.name}!")); // '"hi " user.name "!" Span/3'
 */
export function printPostfix(source: Node | readonly Item[]): string {
  return (Array.isArray(source) ? source : toPostfix(source as Node)).map(printItem).join(" ");
}
