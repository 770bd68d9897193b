import { badValue } from "./errors.js";
import { denominatorOf, type Exact, Float, floatOf, fraction, type Num, numeratorOf } from "./numbers.js";

type Operator = (a: Num, b: Num) => Num;
/** Gives the numerator and denominator of the result for a/b and c/d. */
type OnFractions = (a: bigint, b: bigint, c: bigint, d: bigint) => [bigint, bigint];

function operator(onFloats: (a: number, b: number) => number, onFractions: OnFractions): Operator {
  return (a, b) => {
    if (typeof a === "number" && typeof b === "number") {
      const result = onFloats(a, b);
      // Adding zero turns -0 into 0.
      if (Number.isSafeInteger(result)) return result + 0;
    }
    if (a instanceof Float || b instanceof Float) return new Float(onFloats(floatOf(a), floatOf(b)));
    return fraction(...onFractions(numeratorOf(a), denominatorOf(a), numeratorOf(b), denominatorOf(b)));
  };
}

export const add = operator(
  (a, b) => a + b,
  (a, b, c, d) => [a * d + c * b, b * d],
);

export const subtract = operator(
  (a, b) => a - b,
  (a, b, c, d) => [a * d - c * b, b * d],
);

export const multiply = operator(
  (a, b) => a * b,
  (a, b, c, d) => [a * c, b * d],
);

/** The divisor must not be exact 0. */
export const divide = operator(
  (a, b) => a / b,
  (a, b, c, d) => [a * d, b * c],
);

export const negate = (n: Num): Num => (n instanceof Float ? new Float(-n.value) : subtract(0, n));

export const divisionByZero = (): Error => badValue("divisor", "number other than exact 0", "exact 0");

function compareExact(a: Exact, b: Exact): number {
  const difference = numeratorOf(a) * denominatorOf(b) - numeratorOf(b) * denominatorOf(a);
  return Math.sign(Number(difference));
}

/** -1, 0 or 1; or NaN if either is NaN. */
export function compareNumbers(a: Num, b: Num): number {
  if (typeof a === "number" && typeof b === "number") return Math.sign(a - b);
  if (!(a instanceof Float || b instanceof Float)) return compareExact(a, b);
  const [x, y] = [floatOf(a), floatOf(b)];
  return x === y ? 0 : Math.sign(x - y);
}

const isFloat = (n: Num): boolean => typeof n === "object" && n instanceof Float;

/** Makes all the numbers floats if any is. Exact numbers of different types need no widening to work together. */
export function unifyNumbers(numbers: readonly Num[]): readonly Num[] {
  return numbers.some(isFloat) ? numbers.map((n) => new Float(floatOf(n))) : numbers;
}
