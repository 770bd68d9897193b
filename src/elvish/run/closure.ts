import { after, attempt, type Pending, rethrow } from "../fibers/pending.js";
import { type Failure, pace } from "../fibers/scheduler.js";
import { arityMismatch } from "../values/errors.js";
import { ElvishList } from "../values/list.js";
import { ElvishMap } from "../values/map.js";
import { fieldOf, pseudoMapRepr } from "../values/pseudo-map.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { Callable, type Options } from "./callable.js";
import type { Frame } from "./frame.js";
import { type Deferred, Scope, type ScopeLayout } from "./scope.js";
import type { Source } from "./source.js";
import { Cell } from "./variable.js";

/** Compiled code. */
export type Effect = (frame: Frame) => Pending;

/** What all closures made from one piece of source share. */
export interface Lambda {
  /** Its first slots are the parameters, and then the options. */
  readonly layout: ScopeLayout;
  readonly body: Effect;
  readonly parameters: readonly string[];
  /** The position of the `@` parameter, or -1. */
  readonly restPosition: number;
  readonly optionNames: readonly string[];
  readonly bodyText: string;
  readonly text: string;
}

/** Runs the actions, newest first. The first failure counts, starting with the body's own. */
export function unwind(actions: Deferred[], frame: Frame, failure: Failure): Pending {
  for (let action = actions.pop(); action; action = actions.pop()) {
    const pending = attempt(
      () => action(frame),
      (error) => {
        failure ??= { error };
        return undefined;
      },
    );
    if (pending) return pending.andThen(() => unwind(actions, frame, failure));
  }
  return failure && rethrow(failure.error);
}

function leave(frame: Frame, failure?: Failure): Pending {
  const { deferred } = frame.scope;
  return deferred ? unwind(deferred, frame, failure) : failure && rethrow(failure.error);
}

function leaveAfter(pending: NonNullable<Pending>, frame: Frame): Pending {
  return pending.andThen(
    () => leave(frame),
    (error) => leave(frame, { error }),
  );
}

function runLater(pause: Pending, body: Effect, frame: Frame): Pending {
  return after(pause, () => runScope(body, frame));
}

/** Runs the code of the frame's scope, and then whatever that deferred. */
export function runScope(body: Effect, frame: Frame): Pending {
  let pending = pace();
  if (pending) return runLater(pending, body, frame);
  try {
    pending = body(frame);
  } catch (error) {
    return leave(frame, { error });
  }
  return pending ? leaveAfter(pending, frame) : leave(frame);
}

/** One value for each of `count` names, where the one at `restPosition` takes the surplus as a list. */
export function distribute(
  what: string,
  values: readonly Value[],
  count: number,
  restPosition: number,
): readonly Value[] {
  if (restPosition < 0) {
    if (values.length !== count) throw arityMismatch(what, count, count, values.length);
    return values;
  }
  if (values.length < count - 1) throw arityMismatch(what, count - 1, Infinity, values.length);
  const restEnd = restPosition + values.length - count + 1;
  const surplus = ElvishList.adopt(values.slice(restPosition, restEnd));
  return [...values.slice(0, restPosition), surplus, ...values.slice(restEnd)];
}

export function describeSource({ name, code, isFile }: Source): ElvishMap {
  return ElvishMap.of({ name, code, "is-file": isFile });
}

const toCell = (value: Value): Cell => new Cell(value);

export class Closure extends Callable {
  constructor(
    readonly lambda: Lambda,
    private readonly scope: Scope,
    readonly optionDefaults: readonly Value[],
  ) {
    super();
  }

  call(frame: Frame, args: readonly Value[], options: Options): Pending {
    const { layout, body, parameters, restPosition, optionNames } = this.lambda;
    const variables = distribute("arguments", args, parameters.length, restPosition).map(toCell);
    if (options.size > 0 || optionNames.length > 0) variables.push(...this.optionValues(options).map(toCell));
    return runScope(body, frame.within(new Scope(layout, this.scope, variables)));
  }

  override index(key: Value): Value | undefined {
    return fieldOf(this.fields(), key);
  }

  override keys(): string[] {
    return Object.keys(this.fields());
  }

  override repr(depth: number): string {
    return pseudoMapRepr(this.kind, this.fields(), depth);
  }

  private fields(): Record<string, Value> {
    const { lambda } = this;
    return {
      "arg-names": ElvishList.adopt(lambda.parameters),
      "rest-arg": String(lambda.restPosition),
      "opt-names": ElvishList.adopt(lambda.optionNames),
      "opt-defaults": ElvishList.adopt(this.optionDefaults),
      src: describeSource(lambda.layout.source),
      body: lambda.bodyText,
      def: lambda.text,
    };
  }

  private optionValues(options: Options): Value[] {
    const { optionNames } = this.lambda;
    const unknown = [...options.keys()].filter((name) => !optionNames.includes(name));
    if (unknown.length > 0) {
      const names = unknown.map((name) => repr(name)).sort();
      throw new Error(`unsupported option${names.length > 1 ? "s" : ""}: ${names.join(", ")}`);
    }
    return optionNames.map((name, i) => (options.has(name) ? (options.get(name) as Value) : this.optionDefaults[i]));
  }
}
