import type { Task } from "../fibers/pending.js";
import { collect } from "../io/inputs.js";
import { type Definitions, pure, task } from "../run/builtin.js";
import { asCallable, type Callable } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { INPUTS, options } from "../run/signature.js";
import { asBoolean, asValue, orNil } from "../values/convert.js";
import { badValue, exactlyOne } from "../values/errors.js";
import { kindOf } from "../values/operations.js";
import { compare, compareTotal } from "../values/order.js";
import type { Value } from "../values/value.js";

interface Keyed {
  readonly key: Value;
  readonly value: Value;
}

function compareOrThrow(a: Value, b: Value): number {
  const order = compare(a, b);
  if (order !== undefined) return order;
  throw badValue('inputs to "compare" or "order"', "comparable values", "uncomparable values");
}

function* isLess(frame: Frame, lessThan: Callable, a: Value, b: Value): Task<boolean> {
  const verdict = exactlyOne("number of outputs of the &less-than callback", yield* frame.outputsOf(lessThan, [a, b]));
  if (typeof verdict !== "boolean") throw badValue("output of the &less-than callback", "boolean", kindOf(verdict));
  return verdict;
}

/** A stable sort whose comparison may wait, which that of `Array.prototype.sort` may not. */
function* mergeSort(items: readonly Keyed[], precedes: (a: Value, b: Value) => Task<boolean>): Task<readonly Keyed[]> {
  if (items.length < 2) return items;
  const left = yield* mergeSort(items.slice(0, items.length >> 1), precedes);
  const right = yield* mergeSort(items.slice(left.length), precedes);
  const merged: Keyed[] = [];
  let [l, r] = [0, 0];
  while (l < left.length && r < right.length) {
    merged.push((yield* precedes(right[r].key, left[l].key)) ? right[r++] : left[l++]);
  }
  return merged.concat(left.slice(l), right.slice(r));
}

const ORDER_OPTIONS = options({
  reverse: [asBoolean, false],
  total: [asBoolean, false],
  key: [orNil(asCallable), null],
  lessThan: [orNil(asCallable), null],
});

export const ordering: Definitions = {
  compare: pure([asValue, asValue, options({ total: [asBoolean, false] })], (a, b, { total }) =>
    Math.sign((total ? compareTotal : compareOrThrow)(a, b)),
  ),
  order: task([INPUTS, ORDER_OPTIONS], function* (frame, inputs, { reverse, total, key, lessThan }) {
    if (total && lessThan) throw new Error("both &total and &less-than specified");
    const items: Keyed[] = [];
    for (const value of yield* collect(inputs)) {
      const keys = key ? yield* frame.outputsOf(key, [value]) : [value];
      items.push({ key: exactlyOne("number of outputs of the &key callback", keys), value });
    }
    const compareKeys = total ? compareTotal : compareOrThrow;
    const sorted = lessThan
      ? yield* mergeSort(items, (a, b) => (reverse ? isLess(frame, lessThan, b, a) : isLess(frame, lessThan, a, b)))
      : items.sort((a, b) => (reverse ? compareKeys(b.key, a.key) : compareKeys(a.key, b.key)));
    yield frame.putAll(sorted.map(({ value }) => value));
  }),
};
