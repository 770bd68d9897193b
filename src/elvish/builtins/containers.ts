import { collect } from "../io/inputs.js";
import { type Definitions, producer, pure, task } from "../run/builtin.js";
import { INPUTS, VALUES } from "../run/signature.js";
import { asList, asValue } from "../values/convert.js";
import { badValue } from "../values/errors.js";
import { ElvishMap, type Pair } from "../values/map.js";
import { assoc, dissoc, equal, hasKey, isIterable, iterate, keysOf, kindOf } from "../values/operations.js";
import type { Value } from "../values/value.js";

function toPair(input: Value): Pair {
  if (!isIterable(input)) throw badValue("input to make-map", "iterable", kindOf(input));
  const elements = [...iterate(input)];
  if (elements.length === 2) return [elements[0], elements[1]];
  throw badValue("input to make-map", "iterable with 2 elements", `${kindOf(input)} with ${elements.length} elements`);
}

function hasValue(container: Value, wanted: Value): boolean {
  const elements = container instanceof ElvishMap ? container.entries().map((pair) => pair[1]) : iterate(container);
  for (const element of elements) if (equal(element, wanted)) return true;
  return false;
}

export const containers: Definitions = {
  assoc: pure([asValue, asValue, asValue], assoc),
  dissoc: pure([asValue, asValue], dissoc),
  conj: pure([asList, VALUES], (list, values) => list.conj(values)),
  "make-map": task([INPUTS], function* (frame, inputs) {
    yield frame.put(ElvishMap.from((yield* collect(inputs)).map(toPair)));
  }),
  keys: producer([asValue], keysOf),
  "has-key": pure([asValue, asValue], hasKey),
  "has-value": pure([asValue, asValue], hasValue),
};
