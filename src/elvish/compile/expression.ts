// What the compiler makes of the tree: closures that take a frame.
import { after, type Pending, perform, rethrow, type Task } from "../fibers/pending.js";
import type { Effect } from "../run/closure.js";
import type { Frame } from "../run/frame.js";
import type { Site } from "../run/source.js";
import { exactlyOne } from "../values/errors.js";
import type { Value } from "../values/value.js";

export type Single = (frame: Frame) => Value;

export interface Expression {
  /** Adds any number of values to `values`. */
  readonly evaluate: (frame: Frame, values: Value[]) => Pending;
  /** The fast path, for an expression that always gives one value and never waits. */
  readonly single: Single | undefined;
}

export interface Command {
  readonly run: Effect;
  /** The fast path for `( )`, if the command always outputs one value and never waits. */
  readonly single?: Single;
}

export const DO_NOTHING: Command = { run: () => undefined };

export function singleValued(single: Single): Expression {
  return { single, evaluate: (frame, values) => void values.push(single(frame)) };
}

export const constant = (value: Value): Expression => singleValued(() => value);

export const multiValued = (evaluate: Expression["evaluate"]): Expression => ({ single: undefined, evaluate });

export function expressionTask(evaluate: (frame: Frame, values: Value[]) => Task): Expression {
  return multiValued((frame, values) => perform(evaluate(frame, values)));
}

export function commandTask(run: (frame: Frame) => Task): Command {
  return { run: (frame) => perform(run(frame)) };
}

/** The fast paths of all these, unless one has none. */
export function singlesOf(expressions: readonly Expression[]): Single[] | undefined {
  const singles = expressions.map(({ single }) => single);
  return singles.includes(undefined) ? undefined : (singles as Single[]);
}

export function evaluateSingles(singles: readonly Single[], frame: Frame): Value[] {
  // An array that grows from empty takes room for seventeen.
  const values: Value[] = new Array(singles.length);
  for (let i = 0; i < singles.length; i++) values[i] = singles[i](frame);
  return values;
}

/** The values of each expression in turn. */
export function sequence(expressions: readonly Expression[]): Expression {
  if (expressions.length === 1) return expressions[0];
  // Apart from the loop, whose variables would otherwise move to the heap for the sake of the callback.
  const resume = (pending: Pending, frame: Frame, values: Value[], from: number): Pending =>
    after(pending, () => evaluate(frame, values, from));
  function evaluate(frame: Frame, values: Value[], from = 0): Pending {
    for (let i = from; i < expressions.length; i++) {
      const pending = expressions[i].evaluate(frame, values);
      if (pending) return resume(pending, frame, values, i + 1);
    }
    return undefined;
  }
  return multiValued(evaluate);
}

export function withValues(expression: Expression, use: (frame: Frame, values: Value[]) => Pending): Effect {
  return (frame) => {
    const values: Value[] = [];
    const pending = expression.evaluate(frame, values);
    return pending ? pending.andThen(() => use(frame, values)) : use(frame, values);
  };
}

export function* valuesOf(expression: Expression, frame: Frame): Task<Value[]> {
  const values: Value[] = [];
  const pending = expression.evaluate(frame, values);
  if (pending) yield pending;
  return values;
}

/** Gives an error of `work` the place where it happened. */
export function located<Result>(frame: Frame, site: Site, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw frame.errorAt(site, error);
  }
}

/** `located`, for what is left of work that has had to wait. */
export function locatedLater(pending: Pending, frame: Frame, site: Site): Pending {
  return pending?.andThen(undefined, (error) => rethrow(frame.errorAt(site, error)));
}

export function* onlyValueOf(what: string, expression: Expression, frame: Frame, site: Site): Task<Value> {
  const values = yield* valuesOf(expression, frame);
  return located(frame, site, () => exactlyOne(what, values));
}
