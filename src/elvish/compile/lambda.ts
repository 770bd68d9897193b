import type { Compound, LambdaPrimary } from "../../grammars/elvish/index.js";
import { attempt, rethrow } from "../fibers/pending.js";
import { Closure, type Effect, type Lambda, runScope } from "../run/closure.js";
import { isFlow, RETURN } from "../run/reasons.js";
import { Scope, ScopeLayout } from "../run/scope.js";
import type { Value } from "../values/value.js";
import { type Compiler, endOf } from "./compiler.js";
import { constant, type Expression, expressionTask, onlyValueOf, singleValued } from "./expression.js";
import { describeShape, literalOf, splitSigil } from "./syntax.js";

function nameFrom(compiler: Compiler, what: string, word: Compound, mayBeRest: boolean): [boolean, string] {
  const literal = literalOf(word);
  if (literal === undefined) {
    compiler.report(word, `${what} must be string literal, found ${describeShape(word)}`);
    return [false, "_"];
  }
  const [isRest, name] = mayBeRest ? splitSigil(literal) : [false, literal];
  if (/:./s.test(name)) compiler.report(word, `${what} must be unqualified`);
  if (name === "") compiler.report(word, `${what} must not be empty`);
  return [isRest, name];
}

function compileParameters(compiler: Compiler, node: LambdaPrimary): Pick<Lambda, "parameters" | "restPosition"> {
  const parameters: string[] = [];
  let restPosition = -1;
  for (const word of node.elements) {
    const [isRest, name] = nameFrom(compiler, "argument name", word, true);
    if (isRest && restPosition >= 0) compiler.report(word, "only one argument may have @ prefix");
    if (isRest) restPosition = parameters.length;
    if (name !== "_" && parameters.includes(name)) compiler.report(word, `duplicate argument name '${name}'`);
    parameters.push(name);
  }
  return { parameters, restPosition };
}

function compileBody(
  compiler: Compiler,
  node: LambdaPrimary,
  names: readonly string[],
): Pick<Lambda, "layout" | "body"> {
  const outer = compiler.scope;
  const layout = new ScopeLayout(outer.source, outer);
  for (const name of names) layout.declare(name);
  compiler.scope = layout;
  const body = compiler.chunk(node.chunk).run;
  compiler.scope = outer;
  return { layout, body };
}

/** The body of an `if` or a loop: a lambda without parameters, run without making a closure of it. */
export function compileBlock(compiler: Compiler, node: LambdaPrimary): Effect {
  const { layout, body } = compileBody(compiler, node, []);
  return (frame) => runScope(body, frame.within(new Scope(layout, frame.scope, [])));
}

const stopReturn = (error: unknown): undefined => (isFlow(error, RETURN) ? undefined : rethrow(error));

/** Only the lambda of an `fn` stops `return`. */
export function compileLambda(compiler: Compiler, node: LambdaPrimary, stopsReturn = false): Expression {
  const { parameters, restPosition } = compileParameters(compiler, node);
  const options = node.mapPairs.map(({ key, value }) => {
    const [, name] = nameFrom(compiler, "option name", key, false);
    if (!value) compiler.report(key, "option must have default value");
    return { name, byDefault: value ? compiler.word(value) : constant(null), site: compiler.site(value ?? endOf(key)) };
  });
  const optionNames = options.map(({ name }) => name);
  const { layout, body } = compileBody(compiler, node, [...parameters, ...optionNames]);
  const lambda: Lambda = {
    layout,
    body: stopsReturn ? (frame) => attempt(() => body(frame), stopReturn) : body,
    parameters,
    restPosition,
    optionNames,
    bodyText: compiler.textOf(node.chunk),
    text: compiler.textOf(node),
  };
  if (options.length === 0) return singleValued((frame) => new Closure(lambda, frame.scope, []));
  return expressionTask(function* (frame, values) {
    const defaults: Value[] = [];
    for (const { byDefault, site } of options) {
      defaults.push(yield* onlyValueOf("option default value", byDefault, frame, site));
    }
    values.push(new Closure(lambda, frame.scope, defaults));
  });
}
