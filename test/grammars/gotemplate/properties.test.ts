import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTemplate, printTemplate, tokenizeTemplate } from "../../../src/grammars/gotemplate/index.js";
import { joined, mutationsOf, outcomesOf, some } from "../template-arbitraries.js";

const options = { funcs: ["f"], parseComments: true };
const space = fc.constantFrom(" ", "  ", "\n", "\r\n\t");
const action = (...inside) =>
  joined(fc.constantFrom("{{", "{{ ", "{{- "), ...inside, fc.constantFrom("}}", " }}", "\n-}}"));

const { list } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      ".",
      ".A.é",
      "$",
      "$.B",
      "f",
      "f.C",
      "nil",
      "true",
      "-3",
      "0x1p-2",
      "1+2i",
      "'\\n'",
      '"}}\\xff"',
      "`\n`",
    ),
    joined("(", tie("pipeline"), fc.constantFrom(")", " ).D.E")),
  ),
  args: some(joined(space, tie("operand")), 2),
  pipeline: joined(
    fc.constantFrom("", "", "$x := ", "$y =\n"),
    tie("operand"),
    tie("args"),
    some(joined("|f", tie("args")), 1),
  ),
  otherwise: some(joined(action("else"), tie("list")), 1),
  item: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constantFrom("a", " \n", "}} 😀", "{ b", "{{/* c */}}", "{{- /*\n*/ -}}"), action(tie("pipeline"))),
    action(fc.constantFrom('template "a\\t"', "template `b` ", 'template "\\xff" $.A')),
    joined(action("range $i, $v := ", tie("operand")), tie("list"), action("break"), tie("otherwise"), action("end")),
    ...["if ", "with "].map((keyword) =>
      joined(
        action(keyword, tie("pipeline")),
        tie("list"),
        some(joined(action("else ", keyword, tie("pipeline")), tie("list")), 1),
        tie("otherwise"),
        action("end"),
      ),
    ),
  ),
  list: some(tie("item"), 3),
}));
const template = joined(list, action('define "d"'), list, action("end"), action('block "e" .'), list, action("end"));

test("printing a tree and parsing it again gives the same text", () => {
  const property = fc.property(template, (text) => {
    const trees = parseTemplate(text, options);
    expect(trees.size).toBe(3);
    for (const tree of trees.values()) {
      const printed = printTemplate(tree);
      expect(printTemplate(parseTemplate(printed, options).get("t"))).toBe(printed);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("random and mutated input ends in trees or a ParseError, and its tokens are in order", () => {
  const pieces = [..."{}()|,.:=$-+'\"`\\/* \n0_xi", "{{", "}}", "{{end}}", "{{else}}", " if ", "\ud800", "\u0000"];
  const outcomes = outcomesOf(mutationsOf(template, pieces), (text) => {
    const bounds = tokenizeTemplate(text, options).flatMap(({ start, end }) => [start, end]);
    expect(bounds.every((bound, at) => bound <= (bounds[at + 1] ?? text.length))).toBe(true);
    for (const tree of parseTemplate(text, options).values()) printTemplate(tree);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(["accepted", "bad-character", "unexpected-token"]));
});
