// `var`, `set`, `tmp` and `with`.
import type { Compound, Form } from "../../../grammars/elvish/index.js";
import { forEachIndex } from "../../fibers/loops.js";
import { after, attempt, type Pending, type Task } from "../../fibers/pending.js";
import type { Failure } from "../../fibers/scheduler.js";
import { distribute, unwind } from "../../run/closure.js";
import type { Frame } from "../../run/frame.js";
import type { Site } from "../../run/source.js";
import type { Variable } from "../../run/variable.js";
import { messageOf } from "../../values/errors.js";
import type { Value } from "../../values/value.js";
import { type Compiler, endOf, type Range } from "../compiler.js";
import { type Command, commandTask, DO_NOTHING, type Expression, located } from "../expression.js";
import { compileBlock } from "../lambda.js";
import { lambdaOf, solePrimary } from "../syntax.js";
import { checkedBody, ShapeError } from "./arguments.js";
import { compileTargets, type Target } from "./targets.js";

/** Is given, after each store, what undoes it. */
type Remember = (restore: () => Pending) => void;

class Assignment {
  private readonly restPosition: number;

  constructor(
    private readonly targets: readonly Target[],
    private readonly right: Expression,
    private readonly site: Site,
  ) {
    this.restPosition = targets.findIndex(({ isRest }) => isRest);
  }

  toCommand(): Command {
    const [target] = this.targets;
    const { single } = this.right;
    if (!this.targets.every(({ isDirect }) => isDirect)) return commandTask((frame) => this.run(frame));
    if (single && this.targets.length === 1 && !target.isRest) {
      return { run: (frame) => target.store(frame, target.locateNow(frame), single(frame)) };
    }
    return {
      run: (frame) =>
        this.assign(
          frame,
          this.targets.map((each) => each.locateNow(frame)),
        ),
    };
  }

  *run(frame: Frame, remember?: Remember): Task {
    const places: Variable[] = [];
    for (const target of this.targets) places.push(yield* target.locate(frame));
    yield this.assign(frame, places, remember);
  }

  private assign(frame: Frame, places: readonly Variable[], remember?: Remember): Pending {
    const given: Value[] = [];
    return after(this.right.evaluate(frame, given), () => {
      const values = located(frame, this.site, () =>
        distribute("assignment right-hand-side", given, places.length, this.restPosition),
      );
      return forEachIndex(places.length, (i) => {
        const target = this.targets[i];
        if (!remember) return target.store(frame, places[i], values[i]);
        const restore = restorer(frame, places[i], target.site);
        return after(target.store(frame, places[i], values[i]), () => void remember(restore));
      });
    });
  }
}

function restorer(frame: Frame, variable: Variable, site: Site): () => Pending {
  const restore = located(frame, site, () => variable.save(frame));
  return () =>
    attempt(restore, (error) => {
      throw frame.errorAt(site, new Error(`restore variable: ${messageOf(error)}`));
    });
}

const equalsSignIn = (compiler: Compiler, words: readonly Compound[]): number =>
  words.findIndex((word) => compiler.textOf(word) === "=");

function compileAssignment(compiler: Compiler, words: readonly Compound[], whole: Range): Assignment {
  const sign = equalsSignIn(compiler, words);
  if (sign < 0) throw new ShapeError(endOf(whole), "need = and right-hand-side");
  const targets = compileTargets(compiler, words.slice(0, sign), "existing");
  return new Assignment(targets, compiler.words(words.slice(sign + 1)), compiler.site(whole));
}

export function compileVar(compiler: Compiler, form: Form): Command {
  const sign = equalsSignIn(compiler, form.args);
  // The right side comes first, so that it still sees the older variables of the same names.
  const right = sign < 0 ? undefined : compiler.words(form.args.slice(sign + 1));
  const targets = compileTargets(compiler, sign < 0 ? form.args : form.args.slice(0, sign), "new");
  return right ? new Assignment(targets, right, compiler.site(form)).toCommand() : DO_NOTHING;
}

export function compileSet(compiler: Compiler, form: Form): Command {
  return compileAssignment(compiler, form.args, form).toCommand();
}

export function compileTmp(compiler: Compiler, form: Form): Command {
  if (!compiler.scope.parent) compiler.report(form, "tmp may only be used inside a function");
  const assignment = compileAssignment(compiler, form.args, form);
  return commandTask((frame) => assignment.run(frame, (restore) => frame.scope.defer(restore)));
}

const notOneWord = (word: Compound): ShapeError => new ShapeError(word, "argument must not be compound expressions");

function compileBracketed(compiler: Compiler, word: Compound): Assignment {
  const list = solePrimary(word);
  if (!list) throw notOneWord(word);
  if (list.kind !== "List") throw new ShapeError(word, "argument must be a list");
  return compileAssignment(compiler, list.elements, list);
}

export function compileWith(compiler: Compiler, form: Form): Command {
  if (form.args.length < 2) throw new ShapeError(form, "with requires at least two arguments");
  const words = form.args.slice(0, -1);
  const lambda = lambdaOf(form.args[words.length]);
  if (!lambda) throw new ShapeError(endOf(form), "last argument must be a lambda");
  const [first] = words;
  if (first.indexings.length !== 1) throw notOneWord(first);
  const assignments =
    solePrimary(first)?.kind === "List"
      ? words.map((word) => compileBracketed(compiler, word))
      : [compileAssignment(compiler, words, { from: first.from, to: words[words.length - 1].to })];
  const body = compileBlock(compiler, checkedBody("with", lambda));
  return commandTask(function* (frame) {
    const restores: (() => Pending)[] = [];
    let failure: Failure;
    try {
      for (const assignment of assignments) yield* assignment.run(frame, (restore) => restores.push(restore));
      yield body(frame);
    } catch (error) {
      failure = { error };
    }
    yield unwind(restores, frame, failure);
  });
}
