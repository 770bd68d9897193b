// What an assignment stores into.
import { type Compound, type Indexing, quoteVariableName } from "../../../grammars/elvish/index.js";
import type { Pending, Task } from "../../fibers/pending.js";
import type { Frame } from "../../run/frame.js";
import { splitName } from "../../run/namespace.js";
import type { Site } from "../../run/source.js";
import { type Variable, variables } from "../../run/variable.js";
import type { Value } from "../../values/value.js";
import type { Compiler } from "../compiler.js";
import {
  type Expression,
  evaluateSingles,
  located,
  locatedLater,
  type Single,
  singlesOf,
  valuesOf,
} from "../expression.js";
import { noteMissingModule, type Reference, referenceTo, resolveName, spelled } from "../names.js";
import { isString, splitSigil, valueOfText } from "../syntax.js";

/** Whether a name is declared anew, must be visible already, or is declared only if it is not. */
export type Binding = "new" | "existing" | "either";

export class Target {
  private readonly singleKeys: readonly Single[] | undefined;

  constructor(
    readonly reference: Reference,
    readonly indices: readonly Expression[],
    readonly isRest: boolean,
    readonly site: Site,
  ) {
    this.singleKeys = singlesOf(indices);
  }

  /** Whether `locateNow` can be used. */
  get isDirect(): boolean {
    return this.singleKeys !== undefined;
  }

  /** The variable itself, before any index. */
  base(frame: Frame): Variable {
    const variable = this.reference.find(frame);
    if (!variable) throw frame.errorAt(this.site, new Error(`no variable ${spelled(this.reference.name)}`));
    return variable;
  }

  locateNow(frame: Frame): Variable {
    const base = this.base(frame);
    return this.singleKeys?.length ? this.elementOf(frame, base, evaluateSingles(this.singleKeys, frame)) : base;
  }

  *locate(frame: Frame): Task<Variable> {
    const base = this.base(frame);
    const keys: Value[] = [];
    for (const index of this.indices) {
      const values = yield* valuesOf(index, frame);
      if (values.length !== 1) throw frame.errorAt(this.site, new Error("multi indexing not implemented"));
      keys.push(values[0]);
    }
    return this.elementOf(frame, base, keys);
  }

  private elementOf(frame: Frame, base: Variable, keys: readonly Value[]): Variable {
    return located(frame, this.site, () => variables.element(base, keys));
  }

  store(frame: Frame, variable: Variable, value: Value): Pending {
    try {
      if (variable.isReadOnly) throw new Error(`cannot set read-only variable ${spelled(this.reference.name)}`);
      const pending = variable.assign(value, frame);
      return pending && locatedLater(pending, frame, this.site);
    } catch (error) {
      throw frame.errorAt(this.site, error);
    }
  }
}

/** The literal name, with any `@`. Unquoted, it must be one that could follow a `$`. */
export function nameOf({ head }: Indexing): string | undefined {
  if (!isString(head)) return undefined;
  const [, bare] = splitSigil(head.value);
  return head.kind !== "Bareword" || bare === "" || quoteVariableName(bare) === bare ? valueOfText(head) : undefined;
}

function bind(compiler: Compiler, node: Indexing, name: string, binding: Binding): Reference | undefined {
  const visible = binding === "new" ? undefined : resolveName(compiler, name);
  if (visible?.isReadOnly) return compiler.report(node, `variable ${spelled(name)} is read-only`);
  if (visible) return visible;
  if (binding === "existing") {
    noteMissingModule(compiler, name);
    return compiler.report(node, `cannot find variable ${spelled(name)}`);
  }
  if (node.indices.length > 0) return compiler.report(node, `new variable ${spelled(name)} must not have indices`);
  if (splitName(name).length === 1) return referenceTo(name, compiler.scope.declare(name));
  const reason = "new variables can only be created in the current scope";
  return compiler.report(node, `cannot create variable ${spelled(name)}; ${reason}`);
}

/** `undefined` after an error. */
function compileTarget(compiler: Compiler, word: Compound, binding: Binding): Target | undefined {
  if (word.indexings.length !== 1) return compiler.report(word, "lvalue may not be composite expressions");
  const [node] = word.indexings;
  const written = nameOf(node);
  if (written === undefined) return compiler.report(node.head, "lvalue must be valid literal variable names");
  const [isRest, name] = splitSigil(written);
  if (name === "") return compiler.report(node, "variable name must not be empty");
  const reference = bind(compiler, node, name, binding);
  if (!reference) return undefined;
  const indices = node.indices.map(({ compounds }) => compiler.words(compounds));
  return new Target(reference, indices, isRest, compiler.site(node));
}

export function compileTargets(compiler: Compiler, words: readonly Compound[], binding: Binding): Target[] {
  const targets = words.flatMap((word) => compileTarget(compiler, word, binding) ?? []);
  for (const { site } of targets.filter(({ isRest }) => isRest).slice(1)) {
    compiler.report(site, "at most one rest variable is allowed");
  }
  return targets;
}

/** The variable of a `for` or a `catch`. */
export function compileSoleTarget(compiler: Compiler, word: Compound): Target | undefined {
  if (word.indexings.length !== 1) return compiler.report(word, "must be valid lvalue");
  const target = compileTarget(compiler, word, "either");
  return target?.isRest ? compiler.report(word, "rest variable not allowed") : target;
}
