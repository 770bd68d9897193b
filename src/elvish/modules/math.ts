import { type Definition, type Definitions, pure } from "../run/builtin.js";
import { options, rest } from "../run/signature.js";
import { type Variable, variables } from "../run/variable.js";
import { compareNumbers, divisionByZero, negate, unifyNumbers } from "../values/arithmetic.js";
import { asFloat, asInteger, asNumber } from "../values/convert.js";
import { arityMismatch } from "../values/errors.js";
import {
  denominatorOf,
  Float,
  Fraction,
  floatOf,
  fraction,
  integer,
  isInteger,
  magnitude,
  type Num,
  numeratorOf,
} from "../values/numbers.js";

/** Whether a number that is not whole moves away from zero. `half` compares its fractional part with 1/2. */
type RoundsOutward = (number: { isNegative: boolean; half: number; isOdd: boolean }) => boolean;

function rounding(roundsOutward: RoundsOutward): Definition {
  return pure([asNumber], (n) => {
    if (n instanceof Fraction) {
      const { numerator, denominator } = n;
      const [whole, isNegative] = [numerator / denominator, numerator < 0n];
      const half = Number(2n * magnitude(numerator % denominator) - denominator);
      return integer(
        roundsOutward({ isNegative, half, isOdd: whole % 2n !== 0n }) ? whole + (isNegative ? -1n : 1n) : whole,
      );
    }
    if (!(n instanceof Float) || Number.isInteger(n.value) || !Number.isFinite(n.value)) return n;
    const whole = Math.trunc(n.value);
    const parts = { isNegative: n.value < 0, half: Math.abs(n.value - whole) - 0.5, isOdd: whole % 2 !== 0 };
    return new Float(roundsOutward(parts) ? whole + Math.sign(n.value) : whole);
  });
}

function extreme(ofFloats: (a: number, b: number) => number, wantedOrder: number): Definition {
  const choose = (a: Num, b: Num): Num => {
    if (a instanceof Float) return new Float(ofFloats(a.value, floatOf(b)));
    return compareNumbers(b, a) === wantedOrder ? b : a;
  };
  return pure([rest(asNumber)], (numbers) => {
    if (numbers.length === 0) throw arityMismatch("arguments", 1, Infinity, 0);
    return unifyNumbers(numbers).reduce(choose);
  });
}

function power(base: Num, exponent: Num): Num {
  if (base instanceof Float || !isInteger(exponent)) {
    const [b, e] = [floatOf(base), floatOf(exponent)];
    // JavaScript makes these NaN, and C does not.
    return new Float(b === 1 || (b === -1 && Math.abs(e) === Infinity) ? 1 : b ** e);
  }
  if (base === 0 && exponent < 0) throw divisionByZero();
  const [top, bottom] = [numeratorOf(base), denominatorOf(base)].map((part) => part ** magnitude(BigInt(exponent)));
  return exponent < 0 ? fraction(bottom, top) : fraction(top, bottom);
}

const OF_FLOATS = [
  "sqrt",
  "log",
  "log2",
  "log10",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;

export const math = (): Definitions => ({
  ...Object.fromEntries(OF_FLOATS.map((name) => [name, pure([asFloat], (x) => new Float(Math[name](x)))])),
  atan2: pure([asFloat, asFloat], (y, x) => new Float(Math.atan2(y, x))),
  abs: pure([asNumber], (n) =>
    n instanceof Float ? new Float(Math.abs(n.value)) : compareNumbers(n, 0) < 0 ? negate(n) : n,
  ),
  ceil: rounding(({ isNegative }) => !isNegative),
  floor: rounding(({ isNegative }) => isNegative),
  trunc: rounding(() => false),
  round: rounding(({ half }) => half >= 0),
  "round-to-even": rounding(({ half, isOdd }) => half > 0 || (half === 0 && isOdd)),
  min: extreme(Math.min, -1),
  max: extreme(Math.max, 1),
  pow: pure([asNumber, asNumber], power),
  "is-nan": pure([asNumber], (n) => n instanceof Float && Number.isNaN(n.value)),
  "is-inf": pure([asNumber, options({ sign: [asInteger, 0] })], (n, { sign }) => {
    return n instanceof Float && ((sign >= 0 && n.value === Infinity) || (sign <= 0 && n.value === -Infinity));
  }),
});

export const mathVariables = (): Record<string, Variable> => ({
  e: variables.readOnly(new Float(Math.E)),
  pi: variables.readOnly(new Float(Math.PI)),
});
