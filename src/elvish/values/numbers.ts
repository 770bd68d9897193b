// The kinds of number, and conversions between them.
import { ElvishObject, type Value } from "./value.js";

export type Integer = number | bigint;
export type Exact = Integer | Fraction;
export type Num = Exact | Float;

/** A 64-bit float. It is an object because `(num 1.0)` is not `(num 1)`. */
export class Float extends ElvishObject {
  constructor(readonly value: number) {
    super();
  }

  get kind(): string {
    return "number";
  }

  override equals(other: unknown): boolean {
    return other instanceof Float && other.value === this.value;
  }

  override hashCode(): number {
    // Adding zero turns -0 into 0, which it equals.
    const [low, high] = new Int32Array(Float64Array.of(this.value + 0).buffer);
    return (Math.imul(high, 33) + low) | 0;
  }

  override repr(): string {
    return `(num ${this})`;
  }

  override toString(): string {
    return formatFloat(this.value);
  }
}

/** An exact number that is not whole, in lowest terms. Make one with `fraction`. */
export class Fraction extends ElvishObject {
  /** @internal */
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }

  get kind(): string {
    return "number";
  }

  override hashCode(): number {
    return Number(BigInt.asIntN(32, this.numerator * 33n + this.denominator));
  }

  override repr(): string {
    return `(num ${this})`;
  }

  override toString(): string {
    return `${this.numerator}/${this.denominator}`;
  }
}

export const isInteger = (value: Value): value is Integer => typeof value === "number" || typeof value === "bigint";

export function isNumber(value: Value): value is Num {
  return typeof value === "object" ? value instanceof Float || value instanceof Fraction : isInteger(value);
}

/** Whether Elvish would hold it in a signed 64-bit word. */
export const isMachineInteger = (n: Integer): boolean => typeof n === "number" || BigInt.asIntN(64, n) === n;

export const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

/** The one form that this integer has as a value. */
export function integer(n: bigint): Integer {
  const small = Number(n);
  return Number.isSafeInteger(small) ? small : n;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/**
 * The exact quotient, reduced.
 *
 * @example
 * fraction(4n, 2n); // 2
 * @throws {RangeError} if the denominator is zero.
 */
export function fraction(numerator: bigint, denominator: bigint): Exact {
  if (denominator === 0n) throw new RangeError("the denominator must not be zero");
  const divisor = greatestCommonDivisor(magnitude(numerator), magnitude(denominator)) * (denominator < 0n ? -1n : 1n);
  const [top, bottom] = [numerator / divisor, denominator / divisor];
  return bottom === 1n ? integer(top) : new Fraction(top, bottom);
}

export const numeratorOf = (n: Exact): bigint => (n instanceof Fraction ? n.numerator : BigInt(n));
export const denominatorOf = (n: Exact): bigint => (n instanceof Fraction ? n.denominator : 1n);

/** The exact value of a finite float. */
export function exactOf(float: number): Exact {
  let denominator = 1n;
  for (; !Number.isInteger(float); denominator *= 2n) float *= 2;
  return fraction(BigInt(float), denominator);
}

const bitLength = (n: bigint): number => n.toString(2).length;

/** The nearest float to `numerator / denominator`, even where neither fits in one. */
export function quotientAsFloat(numerator: bigint, denominator: bigint): number {
  const size = magnitude(numerator);
  const shift = 64 - bitLength(size) + bitLength(denominator);
  const [top, bottom] = shift > 0 ? [size << BigInt(shift), denominator] : [size, denominator << BigInt(-shift)];
  // The lowest bit records a remainder, so that what lies just above a tie is not rounded as one.
  const scaled = Number((top / bottom) | (top % bottom === 0n ? 0n : 1n));
  const half = Math.trunc(shift / 2);
  return scaled * 2 ** -half * 2 ** (half - shift) * (numerator < 0n ? -1 : 1);
}

/** As in Elvish, an integer outside 64 bits becomes infinite. */
export function floatOf(n: Num): number {
  if (typeof n === "number") return n;
  if (typeof n === "bigint") return isMachineInteger(n) ? Number(n) : Number(n) * Infinity;
  return n instanceof Float ? n.value : quotientAsFloat(n.numerator, n.denominator);
}

/** The shortest digits that read back as this finite float's size, and the power of ten of the first. */
export function shortestDigits(float: number): [digits: string, exponent: number] {
  const [mantissa, exponent] = Math.abs(float).toExponential().split("e");
  return [mantissa.replace(".", ""), Number(exponent)];
}

export function scientificNotation(digits: string, exponent: number): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export function plainNotation(digits: string, exponent: number): string {
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  return digits.length > whole.length ? `${whole}.${digits.slice(whole.length)}` : whole;
}

export const hasMinusSign = (float: number): boolean => float < 0 || Object.is(float, -0);

function formatFloat(float: number): string {
  if (Number.isNaN(float)) return "NaN";
  if (!Number.isFinite(float)) return float > 0 ? "+Inf" : "-Inf";
  const sign = hasMinusSign(float) ? "-" : "";
  const [digits, exponent] = shortestDigits(float);
  const plain = sign + plainNotation(digits, exponent);
  const isWhole = !plain.includes(".");
  if ((isWhole && plain.length > 14 && plain.endsWith("0")) || plain.startsWith("0.0000")) {
    return sign + scientificNotation(digits, exponent);
  }
  return isWhole ? `${plain}.0` : plain;
}
