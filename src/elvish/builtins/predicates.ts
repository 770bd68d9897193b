import { type Definition, type Definitions, producer, pure } from "../run/builtin.js";
import { rest, VALUES } from "../run/signature.js";
import { compareNumbers } from "../values/arithmetic.js";
import { compareStrings } from "../values/bytes.js";
import { asNumber, asString, asValue, type Converter } from "../values/convert.js";
import { Float, isInteger, isMachineInteger } from "../values/numbers.js";
import { equal, isTrue, kindOf } from "../values/operations.js";
import { toText } from "../values/repr.js";
import type { Value } from "../values/value.js";

/** Whether each argument is so related to the next. */
function chain<Item>(convert: Converter<Item>, holds: (a: Item, b: Item) => boolean): Definition {
  return pure([rest(convert)], (items) => {
    for (let i = 1; i < items.length; i++) if (!holds(items[i - 1], items[i])) return false;
    return true;
  });
}

/** Each sign, and whether it holds for a negative, zero or positive order. For NaN only `!=` does. */
const RELATIONS = Object.entries<(order: number) => boolean>({
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
});

function comparison<Item>(sign: string, convert: Converter<Item>, holds: (a: Item, b: Item) => boolean): Definition {
  return sign === "!=" ? pure([convert, convert], holds) : chain(convert, holds);
}

const comparisons = RELATIONS.flatMap(([sign, holds]): [string, Definition][] => [
  [
    sign,
    { ...comparison(sign, asNumber, (a, b) => holds(compareNumbers(a, b))), ofTwoIntegers: (a, b) => holds(a - b) },
  ],
  [`${sign}s`, comparison(sign, asString, (a, b) => holds(compareStrings(a, b)))],
]);

function areIdentical(a: Value, b: Value): boolean {
  if (a instanceof Float) return a.equals(b);
  return a === b && !(isInteger(a) && !isMachineInteger(a));
}

export const predicates: Definitions = {
  "kind-of": producer([VALUES], (values) => values.map(kindOf)),
  "to-string": producer([VALUES], (values) => values.map(toText)),
  bool: pure([asValue], isTrue),
  not: pure([asValue], (value) => !isTrue(value)),
  is: chain(asValue, areIdentical),
  eq: chain(asValue, equal),
  "not-eq": pure([asValue, asValue], (a, b) => !equal(a, b)),
  ...Object.fromEntries(comparisons),
};
