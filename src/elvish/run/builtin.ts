// Functions written in TypeScript, and the four ways to define one.
import { type Pending, perform, type Task } from "../fibers/pending.js";
import { NULL_PORT } from "../io/port.js";
import type { Value } from "../values/value.js";
import { Callable, type Options } from "./callable.js";
import type { Frame } from "./frame.js";
import { Namespace } from "./namespace.js";
import { type Bound, binderFor, type Parameter } from "./signature.js";
import { Constant, type Variable } from "./variable.js";

/** A builtin that has no name yet. */
export interface Definition {
  /** @internal */
  readonly run: (frame: Frame, args: readonly Value[], options: Options) => Pending;
  /** @internal Only if it always outputs one value and needs no frame, so that `( )` can take that directly. */
  readonly compute?: (args: readonly Value[], options: Options) => Value;
  /** @internal A shorter way to the same result, for a function of numbers that is given two small integers. */
  readonly ofTwoIntegers?: (a: number, b: number) => Value;
}

export type Definitions = Readonly<Record<string, Definition>>;

export class Builtin extends Callable {
  constructor(
    readonly name: string,
    readonly definition: Definition,
  ) {
    super();
  }

  call(frame: Frame, args: readonly Value[], options: Options): Pending {
    return this.definition.run(frame, args, options);
  }

  override repr(): string {
    return `<builtin ${this.name}>`;
  }
}

/** Outputs the one value that `compute` gives. */
export function pure<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  result: (...args: Bound<Parameters>) => Value,
): Definition {
  const bind = binderFor(parameters);
  const compute = (args: readonly Value[], options: Options): Value => result(...bind(args, options, NULL_PORT));
  return { compute, run: (frame, args, options) => frame.put(compute(args, options)) };
}

/** Works with the frame: its ports, its host, its scope. */
export function command<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  run: (frame: Frame, ...args: Bound<Parameters>) => Pending,
): Definition {
  const bind = binderFor(parameters);
  return {
    run: (frame, args, options) => run(frame, ...bind(args, options, frame.input)),
  };
}

/** Outputs each of the values that `results` gives. */
export function producer<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  results: (...args: Bound<Parameters>) => Iterable<Value>,
): Definition {
  const bind = binderFor(parameters);
  return { run: (frame, args, options) => frame.putAll(results(...bind(args, options, frame.input))) };
}

/** A command that waits more than once, written as a generator. */
export function task<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  run: (frame: Frame, ...args: Bound<Parameters>) => Task,
): Definition {
  const bind = binderFor(parameters);
  return { run: (frame, args, options) => perform(run(frame, ...bind(args, options, frame.input))) };
}

/** Makes read-only variables of functions. `module` shows in their repr. */
export function functionVariables(definitions: Definitions, module?: string): [string, Variable][] {
  return Object.keys(definitions).map((name) => [
    `${name}~`,
    new Constant(new Builtin(module ? `<${module}>:${name}` : name, definitions[name])),
  ]);
}

export const moduleOf = (name: string, functions: Definitions): Namespace =>
  new Namespace(functionVariables(functions, name));
