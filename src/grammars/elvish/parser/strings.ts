import { charClass, EOF } from "../../../lexer/index.js";
import { Char } from "./chars.js";
import { ESCAPE_LETTERS, ESCAPED_CHARS } from "./escapes.js";
import type { Reader } from "./reader.js";
import { type Decoded, StringValue } from "./string-value.js";

const QUOTE_OR_BACKSLASH = /* @__PURE__ */ charClass('"\\');
const HEX_DIGIT = /* @__PURE__ */ charClass(/[0-9a-fA-F]/);
const OCTAL_DIGIT = /* @__PURE__ */ charClass(/[0-7]/);

/** Reads the rest of a single-quoted string. The opening quote is already consumed. */
export function readSingleQuoted(reader: Reader): string {
  let value = "";
  for (;;) {
    reader.ignore();
    reader.acceptUntil("'");
    value += reader.text;
    if (!closeQuote(reader, Char.SingleQuote) || !reader.accept(Char.SingleQuote)) return value;
    value += "'";
  }
}

/** Reads the rest of a double-quoted string. The opening quote is already consumed. */
export function readDoubleQuoted(reader: Reader): Decoded {
  const first = readUnescaped(reader);
  const decoded = reader.peek() === Char.Backslash ? readWithEscapes(reader, first) : { value: first };
  closeQuote(reader, Char.DoubleQuote);
  return decoded;
}

function closeQuote(reader: Reader, quote: Char): boolean {
  if (reader.accept(quote)) return true;
  reader.report("unclosed-quote");
  return false;
}

function readUnescaped(reader: Reader): string {
  reader.ignore();
  reader.exceptRun(QUOTE_OR_BACKSLASH);
  return reader.text;
}

function readWithEscapes(reader: Reader, first: string): Decoded {
  const value = new StringValue();
  value.addText(first);
  while (reader.accept(Char.Backslash)) {
    readEscape(reader, value);
    value.addText(readUnescaped(reader));
  }
  return value.finish();
}

/** The backslash is already consumed. */
function readEscape(reader: Reader, value: StringValue): void {
  const char = reader.peek();
  const letter = char === EOF ? -1 : ESCAPE_LETTERS.indexOf(String.fromCodePoint(char));
  if (letter >= 0) {
    reader.next();
    value.addText(ESCAPED_CHARS[letter]);
  } else if (reader.accept("x")) value.addByte(readHex(reader, 2));
  else if (reader.accept("u")) value.addText(charFor(readHex(reader, 4)));
  else if (reader.accept("U")) value.addText(charFor(readHex(reader, 8)));
  else if (reader.accept("c") || reader.accept("^")) value.addByte(readControl(reader));
  else if (OCTAL_DIGIT.has(char)) readOctal(reader, value);
  else {
    reader.report("bad-escape");
    reader.next();
  }
}

function readHex(reader: Reader, digits: number): number {
  reader.ignore();
  if (reader.acceptRun(HEX_DIGIT, digits) < digits) reader.report("bad-hex-escape");
  return Number.parseInt(reader.text || "0", 16);
}

function charFor(code: number): string {
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return isSurrogate || code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
}

function readOctal(reader: Reader, value: StringValue): void {
  reader.ignore();
  if (reader.acceptRun(OCTAL_DIGIT, 3) < 3) reader.report("bad-octal-escape");
  const byte = Number.parseInt(reader.text, 8);
  if (byte <= 0xff) value.addByte(byte);
  else reader.report("octal-overflow", reader.start - 1, reader.offset);
}

/** Like Elvish, this gives a byte even for a character out of range, and takes the end of input as -1. */
function readControl(reader: Reader): number {
  const char = reader.peek();
  if (char < 0x3f || char > 0x5f) reader.report("bad-control-escape");
  reader.next();
  return (char & 0xff) === Char.Question ? 0x7f : (char - 0x40) & 0xff;
}
