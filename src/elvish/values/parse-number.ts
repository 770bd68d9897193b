import { Float, fraction, type Integer, integer, type Num, quotientAsFloat } from "./numbers.js";

const SHORT_DECIMAL = /^(?:0|-?[1-9]\d{0,14})$/;
const INTEGER = /^([+-]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i;
const DECIMAL_FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i;

/** Drops the underscores that stand between digits or after a base prefix. Any other then fails to parse. */
function withoutSeparators(text: string): string {
  if (!text.includes("_")) return text;
  return text.replace(/^[+-]?0x/i.test(text) ? /(?<=[\da-fx])_(?=[\da-f])/gi : /(?<=[\dob])_(?=\d)/gi, "");
}

export function parseInteger(text: string): Integer | undefined {
  if (SHORT_DECIMAL.test(text)) return Number(text);
  const [, sign, digits] = INTEGER.exec(withoutSeparators(text)) ?? [];
  if (digits === undefined) return undefined;
  const size = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return integer(sign === "-" ? -size : size);
}

function parseFraction(text: string, slash: number): Num | undefined {
  const bottom = text.slice(slash + 1);
  const [numerator, denominator] = [parseInteger(text.slice(0, slash)), parseInteger(bottom)];
  if (numerator === undefined || !denominator || /^[+-]/.test(bottom)) return undefined;
  return fraction(BigInt(numerator), BigInt(denominator));
}

function parseHexFloat(text: string): number {
  const [, sign, whole, part = "", power] = HEX_FLOAT.exec(text) ?? [];
  if (whole === undefined) return Number.NaN;
  // Any exponent beyond this overflows or vanishes, and a far greater one would take all memory.
  const limit = 1100 + 4 * text.length;
  const exponent = BigInt(Math.max(-limit, Math.min(limit, Number(power) - 4 * part.length)));
  const mantissa = BigInt(`0x${whole}${part}`);
  const size = exponent < 0n ? quotientAsFloat(mantissa, 1n << -exponent) : Number(mantissa << exponent);
  return sign === "-" ? -size : size;
}

function parseInexact(text: string): Float | undefined {
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return new Float(text[0] === "-" ? -Infinity : Infinity);
  if (/^nan$/i.test(text)) return new Float(Number.NaN);
  const bare = withoutSeparators(text);
  const value = DECIMAL_FLOAT.test(bare) ? Number(bare) : parseHexFloat(bare);
  return Number.isFinite(value) ? new Float(value) : undefined;
}

/**
 * Reads a number as `num` does, or gives `undefined`.
 *
 * @example
 * parseNumber("0x10"); // 16
 */
export function parseNumber(text: string): Num | undefined {
  const whole = parseInteger(text);
  if (whole !== undefined) return whole;
  const slash = text.indexOf("/");
  return slash < 0 ? parseInexact(text) : parseFraction(text, slash);
}
