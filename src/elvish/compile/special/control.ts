// `if`, `while`, `for` and `try`.
import type { Form, LambdaPrimary } from "../../../grammars/elvish/index.js";
import { ensure, perform, type Task } from "../../fibers/pending.js";
import type { Effect } from "../../run/closure.js";
import type { Frame } from "../../run/frame.js";
import { continuesLoop } from "../../run/reasons.js";
import { isTrue, iterate } from "../../values/operations.js";
import type { Compiler } from "../compiler.js";
import {
  type Command,
  commandTask,
  DO_NOTHING,
  type Expression,
  located,
  onlyValueOf,
  valuesOf,
  withValues,
} from "../expression.js";
import { compileBlock } from "../lambda.js";
import { literalOf } from "../syntax.js";
import { Arguments } from "./arguments.js";
import { compileSoleTarget } from "./targets.js";

function optionalBlock(compiler: Compiler, node: LambdaPrimary | undefined): Effect {
  return node ? compileBlock(compiler, node) : DO_NOTHING.run;
}

function branch(condition: Expression, then: Effect, otherwise: Effect): Effect {
  const { single } = condition;
  if (single) return (frame) => (isTrue(single(frame)) ? then(frame) : otherwise(frame));
  return withValues(condition, (frame, values) => (values.every(isTrue) ? then(frame) : otherwise(frame)));
}

export function compileIf(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const clauses = [{ test: args.next("condition"), body: args.body("if") }];
  while (args.accept("elif")) clauses.push({ test: args.next("condition"), body: args.body("elif") });
  const last = args.clause("else");
  args.finish();
  const conditions = clauses.map(({ test }) => compiler.word(test));
  const blocks = clauses.map(({ body }) => compileBlock(compiler, body));
  const otherwise = optionalBlock(compiler, last);
  return { run: conditions.reduceRight((rest, condition, i) => branch(condition, blocks[i], rest), otherwise) };
}

export function compileWhile(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const [test, lambda, last] = [args.next("condition"), args.body("while"), args.clause("else")];
  args.finish();
  const [condition, body, otherwise] = [
    compiler.word(test),
    compileBlock(compiler, lambda),
    optionalBlock(compiler, last),
  ];
  const { single } = condition;
  return commandTask(function* (frame) {
    let hasRun = false;
    while (single ? isTrue(single(frame)) : (yield* valuesOf(condition, frame)).every(isTrue)) {
      hasRun = true;
      try {
        yield body(frame);
      } catch (error) {
        if (!continuesLoop(error)) break;
      }
    }
    if (!hasRun) yield otherwise(frame);
  });
}

export function compileFor(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const [name, word, lambda, last] = [
    args.next("variable"),
    args.next("iterable"),
    args.body("for"),
    args.clause("else"),
  ];
  args.finish();
  const target = compileSoleTarget(compiler, name);
  const [iterable, body, otherwise] = [
    compiler.word(word),
    compileBlock(compiler, lambda),
    optionalBlock(compiler, last),
  ];
  const [site, iterableSite] = [compiler.site(form), compiler.site(word)];
  if (!target) return DO_NOTHING;
  return commandTask(function* (frame) {
    const variable = yield* target.locate(frame);
    const container = yield* onlyValueOf("value being iterated", iterable, frame, iterableSite);
    let hasRun = false;
    for (const element of located(frame, site, () => iterate(container))) {
      hasRun = true;
      yield target.store(frame, variable, element);
      try {
        yield body(frame);
      } catch (error) {
        if (!continuesLoop(error)) break;
      }
    }
    if (!hasRun) yield otherwise(frame);
  });
}

export function compileTry(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const tried = args.body("try");
  const hasCatch = args.accept("catch");
  const name = hasCatch && literalOf(args.peek("variable or body")) !== undefined ? args.next("variable") : undefined;
  const [caught, succeeded, always] = [hasCatch && args.body("catch"), args.clause("else"), args.clause("finally")];
  args.finish();
  if (succeeded && !caught) compiler.report(form, "try with an else block requires a catch block");
  else if (!caught && !always) compiler.report(form, "try must be followed by a catch block or a finally block");
  const body = compileBlock(compiler, tried);
  const target = name && compileSoleTarget(compiler, name);
  const onError = caught && compileBlock(compiler, caught);
  const [onSuccess, cleanUp] = [optionalBlock(compiler, succeeded), optionalBlock(compiler, always)];
  const site = compiler.site(form);
  function* run(frame: Frame): Task {
    try {
      yield body(frame);
    } catch (error) {
      if (!onError) throw error;
      if (target) yield target.store(frame, target.base(frame), frame.errorAt(site, error));
      return yield onError(frame);
    }
    yield onSuccess(frame);
  }
  return {
    run: (frame) =>
      ensure(
        () => perform(run(frame)),
        () => cleanUp(frame),
      ),
  };
}
