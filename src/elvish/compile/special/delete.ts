// `del`.
import type { Compound, Form, Indexing } from "../../../grammars/elvish/index.js";
import type { Task } from "../../fibers/pending.js";
import type { Frame } from "../../run/frame.js";
import { variables } from "../../run/variable.js";
import { dissoc, index } from "../../values/operations.js";
import type { Value } from "../../values/value.js";
import type { Compiler } from "../compiler.js";
import { type Command, commandTask, located, valuesOf } from "../expression.js";
import { type Reference, resolveName, spelled } from "../names.js";
import { nameOf, Target } from "./targets.js";

type Deletion = (frame: Frame) => Task;

function deleteElement(compiler: Compiler, node: Indexing, reference: Reference): Deletion {
  const indices = node.indices.map((array) => ({ keys: compiler.words(array.compounds), site: compiler.site(array) }));
  /** An error is placed at the container: the variable with that many indices. */
  const containers = [node.head, ...node.indices].map(({ to }) => compiler.site({ from: node.from, to }));
  const target = new Target(reference, [], false, compiler.site(node));
  return function* (frame) {
    const path: Value[] = [];
    for (const { keys, site } of indices) {
      const values = yield* valuesOf(keys, frame);
      if (values.length !== 1) {
        throw frame.errorAt(site, new Error("index must evaluate to a single value in argument to del"));
      }
      path.push(values[0]);
    }
    const key = path.pop() as Value;
    const base = target.base(frame);
    const map = path.reduce((outer, step, i) => located(frame, containers[i], () => index(outer, step)), base.get());
    const refusal = "value does not support element removal";
    const smaller = located(frame, containers[indices.length], () => dissoc(map, key, refusal));
    yield target.store(frame, variables.element(base, path), smaller);
  };
}

/** A local variable is only forgotten by the compiler, so there is nothing to run for it. */
function compileDeletion(compiler: Compiler, word: Compound): Deletion | undefined {
  const [node] = word.indexings;
  const isOneName = word.indexings.length === 1;
  if (isOneName && node.head.kind === "Variable") {
    return compiler.report(word, "arguments to del must omit the dollar sign");
  }
  const name = isOneName ? nameOf(node) : undefined;
  if (name === undefined || (node.head.kind === "Bareword" && name.startsWith("@"))) {
    return compiler.report(word, "arguments to del must be variable or variable elements");
  }
  const reference = resolveName(compiler, name);
  if (!reference) return compiler.report(word, `no variable ${spelled(name)}`);
  if (node.indices.length > 0) return deleteElement(compiler, node, reference);
  if (compiler.scope.locals.delete(name)) return undefined;
  if (!(reference.fixed && name.startsWith("E:"))) {
    return compiler.report(word, "only variables in the local scope or E: can be deleted");
  }
  return function* (frame) {
    yield void frame.host.env.delete(name.slice("E:".length));
  };
}

export function compileDel(compiler: Compiler, form: Form): Command {
  const deletions = form.args.flatMap((word) => compileDeletion(compiler, word) ?? []);
  return commandTask(function* (frame) {
    for (const deletion of deletions) yield* deletion(frame);
  });
}
