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

function comparisons<Item>(
  suffix: string,
  convert: Converter<Item>,
  compare: (a: Item, b: Item) => number,
): Definitions {
  return {
    [`<${suffix}`]: chain(convert, (a, b) => compare(a, b) < 0),
    [`<=${suffix}`]: chain(convert, (a, b) => compare(a, b) <= 0),
    [`==${suffix}`]: chain(convert, (a, b) => compare(a, b) === 0),
    [`>${suffix}`]: chain(convert, (a, b) => compare(a, b) > 0),
    [`>=${suffix}`]: chain(convert, (a, b) => compare(a, b) >= 0),
    [`!=${suffix}`]: pure([convert, convert], (a, b) => compare(a, b) !== 0),
  };
}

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
  ...comparisons("", asNumber, compareNumbers),
  ...comparisons("s", asString, compareStrings),
};
