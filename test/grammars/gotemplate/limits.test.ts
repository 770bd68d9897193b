import { expect, test } from "vitest";
import { copyTree, parseTemplate, printTemplate, walk } from "../../../src/grammars/gotemplate/index.js";

const MANY = 20_000;
const inParens = (depth) => `{{${"(".repeat(depth)}.${")".repeat(depth)}}}`;

test.each([
  ["10,000 parentheses", inParens(10_000), undefined],
  ["nested branches", "{{if .}}".repeat(MANY) + "{{end}}".repeat(MANY), undefined],
  [
    "a chain of else if",
    `{{if .}}${"{{else if .}}".repeat(MANY)}{{end}}`,
    `{{if .}}${"{{else}}{{if .}}".repeat(MANY)}${"{{end}}".repeat(MANY + 1)}`,
  ],
  ["a long command", `{{$x := .${" .".repeat(150_000)}}}`, undefined],
])("parses, copies, prints and walks %s", (_, text, printed = text) => {
  const copy = copyTree(parseTemplate(text).get("t"));
  expect(printTemplate(copy) === printed).toBe(true);
  let dots = 0;
  walk(copy, (node) => (dots += node.type === "Dot" ? 1 : 0));
  expect(dots).toBe(text.split(".").length - 1);
});

test("parses deeply nested blocks", () => {
  const openers = Array.from({ length: MANY }, (_, at) => `{{block "b${at}" .}}`);
  expect(parseTemplate(openers.join("") + "{{end}}".repeat(MANY)).size).toBe(MANY + 1);
});

test.each([inParens(10_001), `{{${"(".repeat(100_000)}`])("refuses the 10,001st open parenthesis (%#)", (text) => {
  expect(() => parseTemplate(text)).toThrow(
    expect.objectContaining({
      message: "template: t:1: max expression depth exceeded",
      code: "too-deep",
      index: 10_002,
    }),
  );
});

test.each([
  ["braces", "{".repeat(100_000), "unexpected-token"],
  ["branches", "{{if .}}".repeat(100_000), "unexpected-end"],
  ["digits", `{{${"1_".repeat(500_000)}1}}`, "bad-number"],
  ["hexadecimal digits", `{{0x${"f".repeat(1_000_000)}p0}}`, "bad-number"],
  ["digits of a complex number", `{{${"1".repeat(1_000_000)}e+1+1i}}`, "bad-number"],
])("refuses a flood of %s", (_, text, code) => {
  expect(() => parseTemplate(text)).toThrow(expect.objectContaining({ code }));
});
