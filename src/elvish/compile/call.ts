// An ordinary command: its head, its arguments, its options, and the call.
import type { Compound, Form } from "../../grammars/elvish/index.js";
import type { Pending } from "../fibers/pending.js";
import { Builtin } from "../run/builtin.js";
import { Callable, NO_OPTIONS, type Options, optionsFrom } from "../run/callable.js";
import { External, isPath } from "../run/external.js";
import type { Frame } from "../run/frame.js";
import type { Site } from "../run/source.js";
import { Constant } from "../run/variable.js";
import { badValue } from "../values/errors.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import type { Compiler } from "./compiler.js";
import { directCall } from "./direct-call.js";
import {
  type Command,
  commandTask,
  constant,
  type Expression,
  evaluateSingles,
  located,
  locatedLater,
  onlyValueOf,
  type Single,
  sequence,
  singlesOf,
  singleValued,
  valuesOf,
} from "./expression.js";
import { noteMissingModule, readerOf, resolveName } from "./names.js";
import { compilePairs } from "./pairs.js";
import { literalOf } from "./syntax.js";

interface Head {
  readonly expression: Expression;
  /** The callee, where it cannot change. */
  readonly known?: Value;
}

function compileHead(compiler: Compiler, word: Compound): Head {
  const name = literalOf(word);
  if (name === undefined) return { expression: compiler.word(word) };
  const reference = name.startsWith("@") ? undefined : resolveName(compiler, `${name}~`);
  if (reference?.fixed instanceof Constant) {
    const known = reference.fixed.get();
    return { known, expression: constant(known) };
  }
  if (reference) return { expression: singleValued(readerOf(reference, compiler.site(word))) };
  noteMissingModule(compiler, name);
  if (!compiler.scope.allowsUnknownCommands && !isPath(name)) {
    compiler.report(word, "unknown command disallowed by current pragma");
  }
  return { expression: constant(new External(name)) };
}

function calleeOf(head: Value, frame: Frame, site: Site): Callable {
  if (head instanceof Callable) return head;
  if (typeof head === "string" && isPath(head)) return new External(head);
  throw frame.errorAt(site, badValue("command", "callable or string containing slash", repr(head)));
}

function invoke(frame: Frame, site: Site, callee: Callable, args: readonly Value[], options: Options): Pending {
  try {
    const pending = callee.call(frame.calling(site), args, options);
    return pending && locatedLater(pending, frame, site);
  } catch (error) {
    throw frame.errorAt(site, error);
  }
}

function outputting(single: Single, site: Site): Command {
  function run(frame: Frame): Pending {
    try {
      const pending = frame.put(single(frame));
      return pending && locatedLater(pending, frame, site);
    } catch (error) {
      throw frame.errorAt(site, error);
    }
  }
  return { run, single };
}

export function compileCall(compiler: Compiler, form: Form): Command {
  const [site, headSite] = [compiler.site(form), compiler.site(form.head)];
  const head = compileHead(compiler, form.head);
  const words = form.args.map((word) => compiler.word(word));
  const args = sequence(words);
  const readHead = head.expression.single;
  if (!readHead || form.opts.length > 0) {
    const pairs = compilePairs(compiler, form.opts);
    return commandTask(function* (frame) {
      const callee = calleeOf(yield* onlyValueOf("command", head.expression, frame, headSite), frame, headSite);
      const values = yield* valuesOf(args, frame);
      const given = yield* pairs.evaluate(frame);
      const options = located(frame, site, () => optionsFrom(given));
      yield invoke(frame, site, callee, values, options);
    });
  }
  const singles = singlesOf(words);
  const direct =
    singles && head.known instanceof Builtin && directCall(head.known.definition, form.args, singles, site);
  if (direct) return outputting(direct, site);
  const invokeAfter = (pending: NonNullable<Pending>, frame: Frame, callee: Callable, values: Value[]): Pending =>
    pending.andThen(() => invoke(frame, site, callee, values, NO_OPTIONS));
  return {
    run(frame) {
      const callee = calleeOf(readHead(frame), frame, headSite);
      if (singles) return invoke(frame, site, callee, evaluateSingles(singles, frame), NO_OPTIONS);
      const values: Value[] = [];
      const pending = args.evaluate(frame, values);
      return pending ? invokeAfter(pending, frame, callee, values) : invoke(frame, site, callee, values, NO_OPTIONS);
    },
  };
}
