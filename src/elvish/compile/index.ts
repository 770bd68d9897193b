// From source text to code that can run.
import { type Chunk, type Compound, ParseError, parseElvish, type Tree } from "../../grammars/elvish/index.js";
import { type Effect, runScope } from "../run/closure.js";
import { CompileError, type Diagnostic } from "../run/compile-error.js";
import type { Namespace } from "../run/namespace.js";
import type { Runtime } from "../run/runtime.js";
import { Scope, ScopeLayout } from "../run/scope.js";
import type { Source } from "../run/source.js";
import { compileChunk } from "./chunk.js";
import { Compiler } from "./compiler.js";
import type { Command, Expression } from "./expression.js";
import { compileWord } from "./word.js";

class SourceCompiler extends Compiler {
  constructor(runtime: Runtime, source: Source, namespace: Namespace) {
    super(runtime, new ScopeLayout(source));
    for (const [name, variable] of namespace.entries()) this.scope.declare(name, variable.isReadOnly);
  }

  chunk(node: Chunk): Command {
    return compileChunk(this, node);
  }

  word(node: Compound): Expression {
    return compileWord(this, node);
  }
}

/** There is no tree for source that is past the parser's limits. */
function parse(source: Source): { tree?: Tree; errors: Diagnostic[] } {
  const diagnostic = (message: string, from: number, to: number): Diagnostic => ({
    kind: "parse",
    message,
    source,
    from,
    to,
  });
  try {
    const { tree, errors } = parseElvish(source.code);
    return { tree, errors: errors.map(({ problem, from, to }) => diagnostic(problem, from, to)) };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { errors: [diagnostic(error.problem, error.index, error.index)] };
  }
}

export interface CheckResult {
  /** Parse errors first. */
  readonly errors: readonly Diagnostic[];
  /** A line such as `use str` for each predefined module that is mentioned but not imported. */
  readonly fixes: readonly string[];
}

export function check(runtime: Runtime, source: Source, namespace: Namespace): CheckResult {
  const { tree, errors } = parse(source);
  const compiler = new SourceCompiler(runtime, source, namespace);
  if (tree) compiler.chunk(tree);
  return { errors: [...errors, ...compiler.errors], fixes: [...compiler.missingModules].map((name) => `use ${name}`) };
}

/**
 * Compiles a top level. If that succeeds, `namespace` at once has the variables that the code declares, and has lost
 * those that it deletes.
 */
export function prepare(runtime: Runtime, source: Source, namespace: Namespace): Effect {
  const { tree, errors } = parse(source);
  if (!tree || errors.length > 0) throw new CompileError(errors);
  const compiler = new SourceCompiler(runtime, source, namespace);
  const { run } = compiler.chunk(tree);
  if (compiler.errors.length > 0) throw new CompileError(compiler.errors);
  const scope = new Scope(compiler.scope, undefined, [...namespace.variables.values()]);
  namespace.variables = scope.toNamespace().variables;
  runtime.log?.write(`compiled ${source.name}`);
  return (frame) => runScope(run, frame.within(scope));
}
