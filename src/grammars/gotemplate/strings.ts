import { type Escape, hex, readEscape, STRAY_BYTE_BASE } from "../go-strings.js";
import type { StringNode } from "./nodes.js";

const OCTAL_ESCAPE = /[0-3][0-7]{2}/y;
const MAY_NEED_DECODING = /[\\\r\ud800-\udfff]/;
const LONE_SURROGATE = /\p{Cs}/u;
const LONE_SURROGATES = /\p{Cs}/gu;

// Over stray bytes, the sequences of two, three and four that are valid UTF-8.
const UTF8_SEQUENCE =
  /[\udcc2-\udcdf][\udc80-\udcbf]|(?:\udce0[\udca0-\udcbf]|\udced[\udc80-\udc9f]|[\udce1-\udcec\udcee\udcef][\udc80-\udcbf])[\udc80-\udcbf]|(?:\udcf0[\udc90-\udcbf]|\udcf4[\udc80-\udc8f]|[\udcf1-\udcf3][\udc80-\udcbf])[\udc80-\udcbf]{2}/gu;

/** Reads the escape whose backslash is `literal[at]`. Only the literal's own quote mark may be escaped. */
export function readLiteralEscape(literal: string, at: number): Escape | undefined {
  const letter = literal[at + 1];
  if (letter === '"' || letter === "'") {
    return letter === literal[0] ? { value: letter.charCodeAt(0), end: at + 2 } : undefined;
  }
  OCTAL_ESCAPE.lastIndex = at + 1;
  if (OCTAL_ESCAPE.test(literal)) return { value: Number.parseInt(literal.slice(at + 1, at + 4), 8), end: at + 4 };
  return readEscape(literal, at);
}

function strayByte(byte: number): string {
  return String.fromCharCode(STRAY_BYTE_BASE + byte);
}

/** A lone surrogate in the source is not text either: it counts as the three invalid bytes that would encode it. */
function surrogateBytes(surrogate: string): string {
  const unit = surrogate.charCodeAt(0);
  return strayByte(0xed) + strayByte(0x80 + (Math.floor(unit / 64) % 64)) + strayByte(0x80 + (unit % 64));
}

function bytesInHex(text: string, prefix: string): string {
  const encoder = new TextEncoder();
  let result = "";
  for (const char of text) {
    const bytes = LONE_SURROGATE.test(char) ? [char.charCodeAt(0) - STRAY_BYTE_BASE] : encoder.encode(char);
    for (const byte of bytes) result += prefix + hex(byte, 2);
  }
  return result;
}

/** The value of a quoted or raw string, with stray bytes as lone surrogates; or nothing, if an escape is invalid. */
export function unquote(literal: string): string | undefined {
  if (!MAY_NEED_DECODING.test(literal)) return literal.slice(1, -1);
  const text = literal.replace(LONE_SURROGATES, surrogateBytes);
  if (text[0] === "`") return text.slice(1, -1).replaceAll("\r", "");
  let value = "";
  let from = 1;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", from)) {
    const escaped = readLiteralEscape(text, at);
    if (!escaped) return undefined;
    const isByte = escaped.value >= 0x80 && text[at + 1] !== "u" && text[at + 1] !== "U";
    value += text.slice(from, at) + (isByte ? strayByte(escaped.value) : String.fromCodePoint(escaped.value));
    from = escaped.end;
  }
  value += text.slice(from, -1);
  return value.replace(UTF8_SEQUENCE, (bytes) => decodeURIComponent(bytesInHex(bytes, "%")));
}

export function stringNode(pos: number, quoted: string, value: string): StringNode {
  return LONE_SURROGATE.test(value)
    ? { type: "String", pos, quoted, textHex: bytesInHex(value, "") }
    : { type: "String", pos, quoted, text: value };
}
