// A host's functions and data, as Elvish sees them.
import { awaited, type Task } from "../fibers/pending.js";
import { pace } from "../fibers/scheduler.js";
import { Builtin, task } from "../run/builtin.js";
import { Callable } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { Namespace } from "../run/namespace.js";
import { type Bound, type Parameter, rest } from "../run/signature.js";
import { Variable, variables } from "../run/variable.js";
import { dashCase } from "../values/convert.js";
import { fromJs, toJs } from "../values/javascript.js";
import { CallContext } from "./call-context.js";
import { ScriptError } from "./errors.js";
import { isPromise } from "./ports.js";

function isIterator(result: unknown): result is Iterator<unknown> | AsyncIterator<unknown> {
  if (typeof result !== "object" || result === null || !("next" in result)) return false;
  return Symbol.iterator in result || Symbol.asyncIterator in result;
}

function* settled<Result>(result: Result | PromiseLike<Result>): Task<Result> {
  return isPromise(result) ? yield* awaited(result as PromiseLike<Result>) : result;
}

function* putResult(frame: Frame, result: unknown): Task {
  if (!isIterator(result)) return yield result === undefined ? undefined : frame.put(fromJs(result));
  try {
    for (let next = yield* settled(result.next()); !next.done; next = yield* settled(result.next())) {
      yield frame.put(fromJs(next.value)) ?? pace();
    }
  } finally {
    Promise.resolve(result.return?.()).catch(() => undefined);
  }
}

/**
 * Makes a command of a function. The count of arguments, the options and the conversions are checked for it.
 * It may be async. Its result is output as one value, or none if it is `undefined`; a generator outputs many.
 * What it throws becomes an exception.
 *
 * @example
 * hostFunction([asString, options({ times: [asInteger, 2] })], (text, { times }) => text.repeat(times));
 */
export function hostFunction<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  run: (...args: [...Bound<Parameters>, context: CallContext]) => unknown,
  name: string = run.name || "host function",
): Callable {
  const definition = task(parameters, function* (frame, ...args) {
    try {
      yield* putResult(frame, yield* settled(run(...args, new CallContext(frame))));
    } catch (error) {
      throw error instanceof ScriptError ? error.exception : error;
    }
  });
  return new Builtin(name, definition);
}

/**
 * What `createNamespace` takes. A function or a command `f` becomes `f~`, and a namespace `m` becomes `m:`. A plain
 * function gets its arguments through `toJs`. A `Variable` is used as it is, and other data fills a new one.
 */
export type Members = Readonly<Record<string, unknown>>;

function toEntry(name: string, member: unknown): [string, Variable] {
  if (member instanceof Variable) return [name, member];
  if (member instanceof Namespace) return [`${name}:`, variables.readOnly(member)];
  if (member instanceof Callable) return [`${name}~`, variables.readOnly(member)];
  if (typeof member !== "function") return [name, variables.plain(fromJs(member))];
  return toEntry(
    name,
    hostFunction([rest(toJs)], (args) => member(...args), name),
  );
}

/**
 * A namespace of a host's own things, with names in dash-case.
 *
 * @example
 * createNamespace({ maxSize: 10, shout: (text) => text.toUpperCase() }); // $max-size, and the command shout
 */
export function createNamespace(members: Members): Namespace {
  return new Namespace(Object.entries(members).map(([name, member]) => toEntry(dashCase(name), member)));
}
