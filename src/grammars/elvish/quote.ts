import { type CharClass, charClass, Scanner } from "../../lexer/index.js";
import { ALWAYS_BARE, COMMAND, isPrintable, NAME } from "./parser/chars.js";
import { byteEscape, escapeFor } from "./parser/escapes.js";
import { characterLengthAt, decode, isExact } from "./parser/utf8.js";

/** The three ways to write a string. */
export type QuoteKind = "Bareword" | "SingleQuoted" | "DoubleQuoted";

/** A string as Elvish source, and the way it is written. */
export interface Quoted {
  readonly text: string;
  readonly kind: QuoteKind;
}

const VISIBLE = /* @__PURE__ */ charClass((char) => isPrintable(char) && char !== 0xfffd);
// No escape stands for half a surrogate pair, so it is left as it is: only that parses back to itself.
const NEEDS_NO_ESCAPE = /* @__PURE__ */ charClass(
  (char) => (VISIBLE.has(char) && char !== 0x22 && char !== 0x5c) || (char >= 0xd800 && char <= 0xdfff),
);

/**
 * Writes text or bytes as a word that Elvish reads back as exactly that value, as plainly as possible.
 *
 * @example
 * quote("it's"); // "'it''s'"
 */
export function quote(value: string | Uint8Array): string {
  return quoteAs(value, "Bareword").text;
}

/** Like `quote`, but in the `preferred` way if the value allows it. It also says which way it took. */
export function quoteAs(value: string | Uint8Array, preferred: QuoteKind): Quoted {
  if (preferred === "Bareword") return write(value, (text) => isBareword(text, ALWAYS_BARE));
  if (preferred === "SingleQuoted") return write(value, () => false);
  if (preferred === "DoubleQuoted") return doubleQuote(asText(value));
  throw new TypeError(`preferred must be "Bareword", "SingleQuoted" or "DoubleQuoted", not ${String(preferred)}`);
}

/** Like `quote`, for the head of a form, where `=,<>*^` need no quotes. */
export function quoteCommandName(name: string | Uint8Array): string {
  return write(name, (text) => isBareword(text, COMMAND.bareword)).text;
}

/** Like `quote`, for what follows a `$`. */
export function quoteVariableName(name: string | Uint8Array): string {
  return write(name, (text) => consistsOf(text, NAME)).text;
}

function write(value: string | Uint8Array, mayBeBare: (text: string) => boolean): Quoted {
  const text = asText(value);
  if (typeof text !== "string" || !consistsOf(text, VISIBLE)) return doubleQuote(text);
  if (text !== "" && mayBeBare(text)) return { text, kind: "Bareword" };
  return { text: `'${text.replaceAll("'", "''")}'`, kind: "SingleQuoted" };
}

/** Bytes stay bytes only if they are not valid UTF-8. */
function asText(value: string | Uint8Array): string | Uint8Array {
  if (typeof value === "string") return value;
  if (!ArrayBuffer.isView(value)) throw new TypeError(`value must be a string or a Uint8Array, not ${typeof value}`);
  const text = decode(value);
  return isExact(text, value) ? text : value;
}

function isBareword(text: string, chars: CharClass): boolean {
  return !text.startsWith("~") && consistsOf(text, chars);
}

function consistsOf(text: string, chars: CharClass): boolean {
  const scanner = new Scanner(text);
  scanner.acceptRun(chars);
  return scanner.done;
}

function doubleQuote(value: string | Uint8Array): Quoted {
  return { text: `"${typeof value === "string" ? escapeText(value) : escapeBytes(value)}"`, kind: "DoubleQuoted" };
}

function escapeText(text: string): string {
  const scanner = new Scanner(text);
  for (let escaped = ""; ; escaped += escapeFor(scanner.next())) {
    scanner.ignore();
    scanner.acceptRun(NEEDS_NO_ESCAPE);
    escaped += scanner.text;
    if (scanner.done) return escaped;
  }
}

function escapeBytes(bytes: Uint8Array): string {
  let escaped = "";
  let validFrom = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = characterLengthAt(bytes, at);
    if (length === 0) {
      escaped += escapeText(decode(bytes.subarray(validFrom, at))) + byteEscape(bytes[at]);
      validFrom = at + 1;
    }
    at += length || 1;
  }
  return escaped + escapeText(decode(bytes.subarray(validFrom)));
}
