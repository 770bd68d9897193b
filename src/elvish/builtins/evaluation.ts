// Builtins about code itself: calling, evaluating, and looking up names.
import { prepare } from "../compile/index.js";
import { SPECIAL_FORMS } from "../compile/special/index.js";
import type { Failure } from "../fibers/scheduler.js";
import { Builtin, command, type Definitions, producer, pure, task } from "../run/builtin.js";
import { asCallable, optionsFrom } from "../run/callable.js";
import { describeSource } from "../run/closure.js";
import type { Frame } from "../run/frame.js";
import { asNamespace, Namespace, splitName } from "../run/namespace.js";
import { deprecate } from "../run/process-state.js";
import { options, VALUES } from "../run/signature.js";
import { Cell, type Variable } from "../run/variable.js";
import { asList, asMap, asString, orNil } from "../values/convert.js";
import { badValue } from "../values/errors.js";
import type { Pair } from "../values/map.js";
import { kindOf } from "../values/operations.js";
import { repr } from "../values/repr.js";

function resolve({ scope, runtime }: Frame, name: string): string {
  if (SPECIAL_FORMS.includes(name)) return "special";
  const [first] = splitName(`${name}~`);
  const isVariable = first === "e:" || scope.toNamespace().hasKey(first) || runtime.builtins.hasKey(first);
  return isVariable ? `$${name}~` : `(external ${repr(name)})`;
}

function toVariable([key, value]: Pair): [string, Variable] {
  if (typeof key !== "string") throw badValue('key of argument of "ns"', "string", kindOf(key));
  return [key, new Cell(value)];
}

const EVAL_OPTIONS = options({ ns: [orNil(asNamespace), null], onEnd: [orNil(asCallable), null] });

export const evaluation: Definitions = {
  call: command([asCallable, asList, asMap], (frame, callee, args, given) =>
    callee.call(frame, [...args], optionsFrom(given.entries())),
  ),
  constantly: pure(
    [VALUES],
    (values) =>
      new Builtin(
        "created by constantly",
        producer([], () => values),
      ),
  ),
  eval: task([asString, EVAL_OPTIONS], function* (frame, code, { ns, onEnd }) {
    const namespace = ns ? new Namespace(ns.entries()) : frame.scope.toNamespace();
    const source = { name: `[eval ${++frame.runtime.evalCount}]`, code, isFile: false };
    let failure: Failure;
    try {
      yield prepare(frame.runtime, source, namespace)(frame);
    } catch (error) {
      failure = { error };
    }
    try {
      if (onEnd) yield frame.call(onEnd, [namespace]);
    } catch (error) {
      failure ??= { error };
    }
    if (failure) throw failure.error;
  }),
  "use-mod": task([asString], function* (frame, spec) {
    yield frame.put(yield* frame.runtime.modules.load(frame, spec));
  }),
  ns: pure([asMap], (map) => new Namespace(map.entries().map(toVariable))),
  resolve: command([asString], (frame, name) => frame.put(resolve(frame, name))),
  src: command([], (frame) => frame.put(describeSource(frame.scope.layout.source))),
  deprecate: command([asString], (frame, message) =>
    deprecate(frame, message, (frame.trace?.caller ?? frame.trace)?.site),
  ),
};
