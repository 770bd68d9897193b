const DECIMAL_FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i;
const MISPLACED_UNDERSCORE = /(?<![\dbo])_|_(?!\d)/i;
const MISPLACED_HEX_UNDERSCORE = /(?<![\da-fx])_|_(?![\da-f])/i;

const MANTISSA_BITS = 53;
const LOWEST_BIT = -1074;
/** More than a double holds, so that one further digit can stand for all the rest. */
const HEX_DIGITS_KEPT = 16;

/** A number without its underscores; or nothing, if one is not between digits or after the base prefix. */
export function withoutUnderscores(text: string): string | undefined {
  if (!text.includes("_")) return text;
  const misplaced = /x/i.test(text) ? MISPLACED_HEX_UNDERSCORE : MISPLACED_UNDERSCORE;
  return misplaced.test(text) ? undefined : text.replaceAll("_", "");
}

/** The double nearest to hexadecimal `digits` times two to the `exponent`. Ties go to even. */
function scaleHex(digits: string, exponent: number): number {
  const significant = digits.replace(/^0+/, "");
  if (significant === "") return 0;
  const kept = significant.slice(0, HEX_DIGITS_KEPT) + (/[^0]/.test(significant.slice(HEX_DIGITS_KEPT)) ? "1" : "0");
  const scale = exponent + 4 * (significant.length - kept.length);
  const mantissa = BigInt(`0x${kept}`);
  const bits = mantissa.toString(2).length;
  const dropped = Math.max(0, bits - MANTISSA_BITS, LOWEST_BIT - scale);
  if (dropped > bits) return 0;
  const unit = 2n ** BigInt(dropped);
  const whole = mantissa / unit;
  const twiceRest = 2n * (mantissa % unit);
  const roundsUp = twiceRest > unit || (twiceRest === unit && whole % 2n === 1n);
  return Number(roundsUp ? whole + 1n : whole) * 2 ** (scale + dropped);
}

/** The value of a Go float literal: `NaN` if it is not one, and infinite if it overflows. */
export function readFloat(text: string): number {
  const plain = withoutUnderscores(text) ?? "";
  if (DECIMAL_FLOAT.test(plain)) return Number(plain);
  const parts = HEX_FLOAT.exec(plain);
  if (!parts) return Number.NaN;
  const [, sign, whole, fraction = "", exponent] = parts;
  const size = scaleHex(whole + fraction, Number(exponent) - 4 * fraction.length);
  return sign === "-" ? -size : size;
}
