import { goQuote } from "../go-strings.js";
import { readFloat, withoutUnderscores } from "./floats.js";
import type { NumberNode } from "./nodes.js";
import { readLiteralEscape } from "./strings.js";

/** Each reader gives a node, or Go's message for a bad literal. */
type Reading = NumberNode | string;

const SMALL_NATURAL = /^(?:0|[1-9]\d{0,14})$/;
const INTEGER = /^([+-]?)(?:(0x)([\da-f]+)|(0b)([01]+)|(0o?)([0-7]+)|(0|[1-9]\d*))$/i;
const DECIMAL_PARTS = /^([+-]?[^e+-]*(?:e[+-]?[^+-]*)?)([+-].*)i$/i;
const HEX_FIRST_PARTS = /^([+-]?[^p+-]*(?:p[+-]?[^+-]*)?)([+-].*)i$/i;
const TWO_TO_63 = 2n ** 63n;
const TWO_TO_64 = 2n ** 64n;

function natural(pos: number, text: string, value: number): NumberNode {
  const decimal = String(value);
  return { type: "Number", pos, text, int: decimal, uint: decimal, float: value };
}

function addWholeViews(node: NumberNode, value: bigint, mayBeUnsigned: boolean): void {
  if (value >= -TWO_TO_63 && value < TWO_TO_63) node.int = String(value);
  if (mayBeUnsigned && value >= 0n && value < TWO_TO_64) node.uint = String(value);
}

function floatNode(pos: number, text: string, value: number): NumberNode {
  const node: NumberNode = { type: "Number", pos, text };
  if (Number.isInteger(value)) addWholeViews(node, BigInt(value), true);
  node.float = value;
  return node;
}

function complexNode(pos: number, text: string, real: number, imaginary: number): NumberNode {
  const node: NumberNode = imaginary === 0 ? floatNode(pos, text, real) : { type: "Number", pos, text };
  node.complex = [real, imaginary];
  return node;
}

/** Nothing, if the text is not an integer or fits neither 64-bit type. */
function integerNode(pos: number, text: string): NumberNode | undefined {
  const parts = INTEGER.exec(withoutUnderscores(text) ?? "");
  if (!parts) return undefined;
  const [, sign, hexPrefix, hexDigits, binaryPrefix, binaryDigits, octalPrefix, octalDigits, decimalDigits] = parts;
  const digits = (hexDigits ?? binaryDigits ?? octalDigits ?? decimalDigits).replace(/^0+/, "");
  if (digits.length > 64) return undefined;
  const size = BigInt(`${hexPrefix ?? binaryPrefix ?? (octalPrefix ? "0o" : "")}0${digits}`);
  const value = sign === "-" ? -size : size;
  const node: NumberNode = { type: "Number", pos, text };
  addWholeViews(node, value, sign === "" || value === 0n);
  if (node.int === undefined && node.uint === undefined) return undefined;
  node.float = Number(value);
  return node;
}

/** Reads a number token: an integer, a float or an imaginary number. */
export function readNumber(pos: number, text: string): Reading {
  if (SMALL_NATURAL.test(text)) return natural(pos, text, Number(text));
  const integer = integerNode(pos, text);
  if (integer) return integer;
  const isImaginary = text.endsWith("i");
  const value = readFloat(isImaginary ? text.slice(0, -1) : text);
  if (!Number.isFinite(value)) return `illegal number syntax: ${goQuote(text)}`;
  if (isImaginary) return complexNode(pos, text, 0, value);
  return /[.ep]/i.test(text) ? floatNode(pos, text, value) : `integer overflow: ${goQuote(text)}`;
}

/** Reads a complex token, such as `1+2i`. */
export function readComplex(pos: number, text: string): Reading {
  const parts = ((/^[+-]?0x/i.test(text) ? HEX_FIRST_PARTS : DECIMAL_PARTS).exec(text) as RegExpExecArray).slice(1);
  if (parts.some((part) => /^[+-]?0[bo]/i.test(part)) || parts[0].endsWith("i") || parts[1].length === 1) {
    return "syntax error scanning complex number";
  }
  const values = parts.map(readFloat);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return complexNode(pos, text, values[0], values[1]);
  const cause = Number.isNaN(values[bad]) ? "invalid syntax" : "value out of range";
  return `strconv.ParseFloat: parsing ${goQuote(parts[bad])}: ${cause}`;
}

/** Reads a character constant, quotes included. */
export function readCharacter(pos: number, text: string): Reading {
  const code = text.codePointAt(1) as number;
  const char = text[1] === "\\" ? readLiteralEscape(text, 1) : { value: code, end: code > 0xffff ? 3 : 2 };
  if (!char || text === "''") return "invalid syntax";
  return char.end === text.length - 1 ? natural(pos, text, char.value) : `malformed character constant: ${text}`;
}
