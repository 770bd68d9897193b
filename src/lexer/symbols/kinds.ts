import { printable } from "../../errors/printable.js";

/** The kinds of a `SymbolParser`'s tokens. Any other single character has its code point as its kind. */
export const symbolKinds = {
  end: -1,
  malformed: -2,
  identifier: -3,
  number: -4,
  string: -5,
  boolean: -6,
  hex: -7,
} as const;

const NAMES = ["<eof>", "<malformed>", "<ident>", "<num>", "<str>", "<bool>", "<hex>"];

/** Writes a kind as `<ident>`, `<unicode:'c'>` or `<custom:-11>`. */
export function formatSymbolKind(kind: number): string {
  if (Number.isInteger(kind) && kind >= 0 && kind <= 0x10ffff)
    return `<unicode:'${printable(String.fromCodePoint(kind))}'>`;
  return NAMES[-kind - 1] ?? `<custom:${kind}>`;
}

/** An opening and a closing character. */
export type Enclosure = readonly [open: string, close: string];

/** The usual pairs, for `SymbolParser.unwrap`. */
export const enclosures = {
  parentheses: ["(", ")"],
  brackets: ["[", "]"],
  braces: ["{", "}"],
  angles: ["<", ">"],
} as const satisfies Record<string, Enclosure>;
