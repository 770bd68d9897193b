import { quoted } from "../../errors/printable.js";
import { charClass, describeChar, EOF } from "../chars.js";
import { decodeEscape, ESCAPE, wantedInPlaceOf } from "../escapes.js";
import type { Scanner } from "./scanner.js";

export interface QuotedOptions {
  /** The characters that may open and close the string. The default is `"`. */
  readonly quotes?: string;
  /** The characters that may follow a backslash. By default the escapes are those that `toText` decodes. */
  readonly escapes?: string;
}

const BACKSLASH = 92;
const IRI_STOPS = /* @__PURE__ */ charClass('<>"{}|^`\\', (char) => char <= 0x20);
const HEX_DIGITS = "0123456789abcdefABCDEF";

function refuseEscape(scanner: Scanner, backslash: number, escaped: number): never {
  const problem = `a backslash cannot escape ${describeChar(escaped)}`;
  scanner.fail("invalid-escape", problem, "double the backslash, or remove it", backslash);
}

/** Checks the escapes from the offset `from` up to the scanner. */
function checkEscapes(scanner: Scanner, from: number): void {
  for (const { 0: written, index } of scanner.slice(from).matchAll(ESCAPE)) {
    if (written === "\\" || decodeEscape(written) !== undefined) continue;
    const backslash = from + index;
    if (written.length === 2) refuseEscape(scanner, backslash, scanner.slice(backslash).codePointAt(1) as number);
    scanner.fail(
      "invalid-escape",
      `${quoted(written)} is no character`,
      `write ${wantedInPlaceOf(written)}`,
      backslash,
    );
  }
}

/**
 * Consumes a quoted string with its marks, if one starts here. It may span lines. Escapes are checked but
 * not decoded. As the `scan` of a rule, it needs no wrapping.
 *
 * @throws {ParseError} `unclosed-quote` at the opening mark, or `invalid-escape` at the backslash.
 */
export function scanQuoted(scanner: Scanner, { quotes = '"', escapes }: QuotedOptions = {}): boolean {
  const opened = scanner.offset;
  const quote = scanner.peek();
  if (!scanner.accept(quotes)) return false;
  const mark = String.fromCodePoint(quote);
  const stops = `${mark}\\`;
  let hasEscapes = false;
  for (scanner.exceptRun(stops); scanner.accept(BACKSLASH) && !scanner.done; scanner.exceptRun(stops)) {
    hasEscapes = true;
    if (escapes !== undefined && !scanner.sees(escapes)) refuseEscape(scanner, scanner.offset - 1, scanner.peek());
    scanner.next();
  }
  if (hasEscapes && escapes === undefined) checkEscapes(scanner, opened);
  if (scanner.accept(quote)) return true;
  scanner.fail("unclosed-quote", "a string is never closed", `end it with ${describeChar(quote)}`, opened);
}

function acceptCodeEscape(scanner: Scanner): boolean {
  const backslash = scanner.offset;
  if (!scanner.accept(BACKSLASH)) return false;
  const digits = scanner.accept("u") ? 4 : scanner.accept("U") ? 8 : undefined;
  if (digits !== undefined && scanner.acceptRun(HEX_DIGITS, digits) === digits) return true;
  scanner.reset(backslash);
  return false;
}

/**
 * Consumes an IRI in angle brackets, if one starts here, and gives the text between them. Its `\u` and `\U`
 * escapes are checked but not decoded.
 *
 * @throws {ParseError} `unexpected-char` or `unexpected-end`, with the scanner just after the valid part.
 */
export function scanIri(scanner: Scanner): string | undefined {
  if (!scanner.accept("<")) return undefined;
  const from = scanner.offset;
  do scanner.exceptRun(IRI_STOPS);
  while (acceptCodeEscape(scanner));
  const text = scanner.slice(from);
  if (scanner.accept(">")) return text;
  throw scanner.unexpected(scanner.peek() === EOF ? "'>'" : "'>', or the character written as \\uXXXX");
}
