import { after, type Pending, perform, type Task } from "../fibers/pending.js";
import { collect, PortInputs } from "../io/inputs.js";
import { command, type Definitions, task } from "../run/builtin.js";
import { asCallable, type Callable } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { INPUTS, optional } from "../run/signature.js";
import { asInteger, asValue } from "../values/convert.js";
import { badValue, exactlyOne } from "../values/errors.js";
import { equal, kindOf, lengthOf } from "../values/operations.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";

function* keepIf(frame: Frame, test: Callable, value: Value): Task {
  const verdict = exactlyOne("number of callback outputs", yield* frame.outputsOf(test, [value]));
  if (typeof verdict !== "boolean") throw badValue("callback output", "bool", repr(verdict));
  if (verdict) yield frame.put(value);
}

function count(frame: Frame, container: Value | undefined): Pending {
  if (container !== undefined) {
    const length = lengthOf(container);
    if (length === undefined) throw new Error(`cannot get length of a ${kindOf(container)}`);
    return frame.put(length);
  }
  let inputs = 0;
  return after(
    new PortInputs(frame.input).visitAll(() => void inputs++),
    () => frame.put(inputs),
  );
}

export const streams: Definitions = {
  all: command([INPUTS], (frame, inputs) => inputs.visitAll((value) => frame.put(value))),
  one: task([INPUTS], function* (frame, inputs) {
    yield frame.put(exactlyOne("values", yield* collect(inputs)));
  }),
  take: command([asInteger, INPUTS], (frame, left, inputs) =>
    inputs.visitAll((value) => (left-- > 0 ? frame.put(value) : undefined)),
  ),
  drop: command([asInteger, INPUTS], (frame, left, inputs) =>
    inputs.visitAll((value) => (left-- > 0 ? undefined : frame.put(value))),
  ),
  compact: command([INPUTS], (frame, inputs) => {
    let previous: Value | undefined;
    return inputs.visitAll((value) => {
      if (previous !== undefined && equal(previous, value)) return undefined;
      previous = value;
      return frame.put(value);
    });
  }),
  count: command([optional(asValue)], count),
  "keep-if": command([asCallable, INPUTS], (frame, test, inputs) =>
    inputs.visitAll((value) => perform(keepIf(frame, test, value))),
  ),
};
