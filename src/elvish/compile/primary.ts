import type { CapturePrimary, CollectionPrimary, Primary, TextPrimary } from "../../grammars/elvish/index.js";
import { after, attempt } from "../fibers/pending.js";
import { GlobPattern } from "../glob/pattern.js";
import { Exception } from "../run/exception.js";
import { ElvishList } from "../values/list.js";
import { ElvishMap } from "../values/map.js";
import { iterate } from "../values/operations.js";
import type { Value } from "../values/value.js";
import type { Compiler } from "./compiler.js";
import {
  constant,
  type Expression,
  evaluateSingles,
  expressionTask,
  located,
  multiValued,
  sequence,
  singlesOf,
  singleValued,
} from "./expression.js";
import { compileLambda } from "./lambda.js";
import { noteMissingModule, readerOf, resolveName, spelled } from "./names.js";
import { compilePairs } from "./pairs.js";
import { splitSigil, valueOfText } from "./syntax.js";

function compileVariable(compiler: Compiler, node: TextPrimary): Expression {
  const [isExploded, name] = splitSigil(valueOfText(node));
  const reference = resolveName(compiler, name);
  if (!reference) {
    noteMissingModule(compiler, name);
    compiler.report(node, `variable ${spelled(name)} not found`);
    return constant(null);
  }
  const site = compiler.site(node);
  const read = readerOf(reference, site);
  if (!isExploded) return singleValued(read);
  return multiValued((frame, values) => {
    for (const element of located(frame, site, () => iterate(read(frame)))) values.push(element);
    return undefined;
  });
}

function compileWildcard(compiler: Compiler, node: TextPrimary): Expression {
  const sign = node.value;
  if (sign === "?" || sign === "*" || sign === "**") {
    return constant(new GlobPattern([{ sign, matchesHidden: false, tests: [] }]));
  }
  compiler.report(node, `bad wildcard: "${sign}"`);
  return constant(null);
}

function compileOutputCapture(compiler: Compiler, node: CapturePrimary): Expression {
  const { run, single } = compiler.chunk(node.chunk);
  return single ? singleValued(single) : multiValued((frame, values) => frame.capture(run, values));
}

function compileExceptionCapture(compiler: Compiler, node: CapturePrimary): Expression {
  const { run } = compiler.chunk(node.chunk);
  const site = compiler.site(node);
  return multiValued((frame, values) =>
    attempt(
      () => run(frame),
      (error) => void values.push(frame.errorAt(site, error)),
      () => void values.push(Exception.OK),
    ),
  );
}

function compileList(compiler: Compiler, node: CollectionPrimary): Expression {
  const words = node.elements.map((word) => compiler.word(word));
  const singles = singlesOf(words);
  if (singles) return singleValued((frame) => ElvishList.adopt(evaluateSingles(singles, frame)));
  const { evaluate } = sequence(words);
  return multiValued((frame, values) => {
    const elements: Value[] = [];
    return after(evaluate(frame, elements), () => void values.push(ElvishList.adopt(elements)));
  });
}

function compileMap(compiler: Compiler, node: CollectionPrimary): Expression {
  const { direct, evaluate } = compilePairs(compiler, node.mapPairs);
  if (direct) return singleValued((frame) => ElvishMap.from(direct(frame)));
  return expressionTask(function* (frame, values) {
    values.push(ElvishMap.from(yield* evaluate(frame)));
  });
}

export function compilePrimary(compiler: Compiler, node: Primary): Expression {
  switch (node.kind) {
    case "Variable":
      return compileVariable(compiler, node);
    case "Wildcard":
      return compileWildcard(compiler, node);
    case "OutputCapture":
      return compileOutputCapture(compiler, node);
    case "ExceptionCapture":
      return compileExceptionCapture(compiler, node);
    case "List":
      return compileList(compiler, node);
    case "Map":
      return compileMap(compiler, node);
    case "Lambda":
      return compileLambda(compiler, node);
    case "Braced":
      return compiler.words(node.braced);
    default:
      return constant(valueOfText(node));
  }
}
