import { compareNumbers } from "./arithmetic.js";
import { compareStrings } from "./bytes.js";
import { floatOf, isNumber, type Num } from "./numbers.js";
import { equal, kindOf } from "./operations.js";
import type { Comparison, Value } from "./value.js";

const isNaNValue = (n: Num): number => Number(Number.isNaN(floatOf(n)));

function compareWith(a: Value, b: Value, compareParts: Comparison): number | undefined {
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (isNumber(a) && isNumber(b)) {
    const order = compareNumbers(a, b);
    return Number.isNaN(order) ? isNaNValue(b) - isNaNValue(a) : order;
  }
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (typeof a === "object" && a?.compare) return a.compare(b, compareParts);
  return equal(a, b) ? 0 : undefined;
}

/** Negative, zero or positive, as `compare`; or `undefined` if the values have no order. */
export function compare(a: Value, b: Value): number | undefined {
  return compareWith(a, b, compare);
}

/** As `compare &total`: by kind first, and values that have no order tie. */
export function compareTotal(a: Value, b: Value): number {
  return compareStrings(kindOf(a), kindOf(b)) || (compareWith(a, b, compareTotal) ?? 0);
}
