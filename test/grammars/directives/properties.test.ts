import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDirectives, parseExpression, toPostfix, walk } from "../../../src/grammars/directives/index.js";
import { joined, mutationsOf, outcomesOf, some } from "../template-arbitraries.js";

const LEVELS = [["or"], ["and"], ["=", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];
const levelOf = (operator) => LEVELS.findIndex((level) => level.includes(operator));
const operator = fc.constantFrom(...LEVELS.flat());
const directive = (...inside) => joined(fc.constantFrom("{", "{~", "{ "), ...inside, fc.constantFrom("}", " ~}"));

const { section } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("1", "-2.5e3", "0xF", ".a.é-1", "'}\\n'", '""', "{true}"),
    joined("{", tie("pipeline"), "}"),
  ),
  series: joined(tie("operand"), some(joined(" ", operator, " (", tie("operand"), ")"), 2)),
  call: joined(fc.constantFrom("f:", "g#1?", "名!"), some(joined(" ", tie("operand")), 2)),
  pipeline: joined(fc.oneof(tie("series"), tie("call")), some(joined(" |", tie("call")), 2)),
  part: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constantFrom("a", " \t", "}~\n", "{}"), directive(tie("pipeline"))),
    joined(
      directive(fc.constantFrom("if ", "unless "), tie("pipeline")),
      tie("section"),
      some(joined(directive("elseIf ", tie("pipeline")), tie("section")), 2),
      some(joined(directive("else"), tie("section")), 1),
      directive("end"),
    ),
    joined(directive("cycle"), tie("section"), some(joined(directive("or"), tie("section")), 2), directive("end")),
  ),
  section: some(tie("part"), 3),
}));

/** Runs the items on a stack machine that only counts. */
function valuesLeft(items) {
  let height = 0;
  for (const [kind, , count] of items) {
    height -= kind === "op" ? 2 : (count ?? 0);
    if (height++ < 0) return Number.NaN;
  }
  return height;
}

function checkTemplate(text) {
  const tree = parseDirectives(text);
  expect(valuesLeft(toPostfix(tree))).toBe(1);
  const strays = [];
  walk(tree, (node, parent = tree) => {
    if (!(parent.start <= node.start && node.start <= node.end && node.end <= parent.end)) strays.push(node);
  });
  expect(strays).toEqual([]);
}

test("a template leaves one value on the stack, and each node lies within its parent", () => {
  fc.assert(fc.property(section, checkTemplate), { seed: 1, numRuns: 200 });
});

test("the last of the loosest operators is applied last", () => {
  const property = fc.property(fc.array(operator, { minLength: 1 }), (operators) => {
    walk(parseExpression(`1${operators.join("1")}1`), (node) => {
      if (node.left?.operator) expect(levelOf(node.left.operator)).toBeGreaterThanOrEqual(levelOf(node.operator));
      if (node.right?.operator) expect(levelOf(node.right.operator)).toBeGreaterThan(levelOf(node.operator));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("random and mutated input ends in a sound tree or a ParseError with one of the grammar's codes", () => {
  const pieces = [..."{}()|~.:!=+-'\"\\ \n0xe", "{end}", "{or}", "{else 1}", "{if}", "true", "\ud800"];
  const outcomes = outcomesOf(mutationsOf(section, pieces), checkTemplate);
  expect([...outcomes].sort()).toEqual([
    "accepted",
    "expected-expression",
    "syntax",
    "unexpected-expression",
    "unknown-key",
  ]);
});
