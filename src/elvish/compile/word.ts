// A word is indexed, then joined, then has its tilde and its wildcards expanded.
import type { Compound, Indexing } from "../../grammars/elvish/index.js";
import { expandPattern } from "../glob/expand.js";
import { GlobPattern } from "../glob/pattern.js";
import type { Host } from "../host/host.js";
import { expandTilde } from "../host/places.js";
import type { Site } from "../run/source.js";
import { concat, index, kindOf } from "../values/operations.js";
import type { Value } from "../values/value.js";
import type { Compiler } from "./compiler.js";
import { constant, type Expression, expressionTask, located, singlesOf, singleValued, valuesOf } from "./expression.js";
import { compilePrimary } from "./primary.js";

/** Combines the operands from the left. Where they have several values, the leftmost varies slowest. */
function combinations(operands: readonly Expression[], site: Site, combine: (a: Value, b: Value) => Value): Expression {
  if (operands.length === 1) return operands[0];
  const singles = singlesOf(operands);
  if (singles) {
    return singleValued((frame) => {
      try {
        let result = singles[0](frame);
        for (let i = 1; i < singles.length; i++) result = combine(result, singles[i](frame));
        return result;
      } catch (error) {
        throw frame.errorAt(site, error);
      }
    });
  }
  const [first, ...others] = operands;
  return expressionTask(function* (frame, values) {
    let results = yield* valuesOf(first, frame);
    for (const operand of others) {
      const rights = yield* valuesOf(operand, frame);
      results = located(frame, site, () => results.flatMap((left) => rights.map((right) => combine(left, right))));
    }
    for (const result of results) values.push(result);
  });
}

function compileIndexing(compiler: Compiler, node: Indexing): Expression {
  const head = compilePrimary(compiler, node.head);
  const indices = node.indices.map(({ compounds }) => compiler.words(compounds));
  return combinations([head, ...indices], compiler.site(node), index);
}

function afterTilde(host: Host, value: Value): Value {
  if (typeof value === "string") return expandTilde(host, value);
  if (!(value instanceof GlobPattern)) throw new Error(`tilde doesn't work on value of type ${kindOf(value)}`);
  const wildcardAt = value.parts.findIndex((part) => typeof part !== "string");
  const start = value.parts.slice(0, wildcardAt).join("");
  if (!start.includes("/")) throw new Error("cannot determine user name from glob pattern");
  return new GlobPattern([expandTilde(host, start), ...value.parts.slice(wildcardAt)], value.filter);
}

function withTilde(word: Expression, site: Site): Expression {
  return expressionTask(function* (frame, values) {
    for (const value of yield* valuesOf(word, frame)) {
      values.push(located(frame, site, () => afterTilde(frame.host, value)));
    }
  });
}

function withWildcards(word: Expression, site: Site): Expression {
  return expressionTask(function* (frame, values) {
    try {
      for (const pattern of yield* valuesOf(word, frame)) {
        for (const path of yield* expandPattern(frame.host.files, pattern as GlobPattern)) values.push(path);
      }
    } catch (error) {
      throw frame.errorAt(site, error);
    }
  });
}

export function compileWord(compiler: Compiler, node: Compound): Expression {
  const site = compiler.site(node);
  const hasTilde = node.indexings[0]?.head.kind === "Tilde";
  const parts = node.indexings.slice(hasTilde ? 1 : 0).map((indexing) => compileIndexing(compiler, indexing));
  const joined = parts.length === 0 ? constant("") : combinations(parts, site, concat);
  const word = hasTilde ? withTilde(joined, site) : joined;
  return node.indexings.some(({ head }) => head.kind === "Wildcard") ? withWildcards(word, site) : word;
}
