import { expect, test } from "vitest";
import { createLexer, withIndentation } from "../../src/lexer/index.js";
import { cut, errorOf } from "./support.js";

const rules = { name: /\w+/, newline: /\r?\n/, comment: { match: /#.*/, skip: true }, "(": "(", ")": ")" };
const layout = { newline: "newline", open: ["("], close: [")"] };
const keeping = createLexer({ ...rules, space: /[ \t]+/ });
const skipping = createLexer({ ...rules, space: { match: /[ \t]+/, skip: true } });
const laidOut = (input) => [...withIndentation(keeping.tokens(input), { ...layout, space: "space" })];
const MARKS = { indent: ">", dedent: "<", newline: ";" };
const outline = (tokens) => Array.from(tokens, ({ kind, text }) => MARKS[kind] ?? text).join("");

test.each([
  ["opens and closes blocks", "a\n b\n  c\nd\n", "a;>b;>c;<<d;"],
  ["ends the last line and its blocks", "a\r\n\tb c", "a;>bc;<"],
  ["passes over blank lines and comments", "\n a\n\n   \n#x\n    # y\n b\n", ">a;b;<"],
  ["joins lines between brackets", "a (b\n    (c\n) )\n d", "a(b(c));>d;<"],
  ["gives nothing for nothing", " \n", ""],
])("%s", (_, input, expected) => {
  expect(outline(laidOut(input))).toBe(expected);
  expect(laidOut(cut(input, 1))).toEqual(laidOut(input));
  expect(outline(withIndentation(skipping.tokenize(input), layout))).toBe(expected);
});

test("does not take a skipped byte order mark for an indentation", () => {
  const lexer = createLexer({ ...rules, space: { match: /[ \ufeff]+/, skip: true } });
  expect(outline(withIndentation(lexer.tokens("\ufeffa\n b"), layout))).toBe("a;>b;<");
});

test("places its empty tokens before the line's first token", () => {
  expect(laidOut("a\n  b")[2]).toEqual({ kind: "indent", text: "", start: 4, end: 4, line: 2, column: 3 });
});

test.each([
  ["a\n    b\n  c", "line it up with one", "  c\n  ^"],
  ["a\n\tb\n    c", "use the same tabs and spaces as the lines before", "    c\n    ^"],
])("refuses %j", (input, remedy, excerpt) => {
  expect(errorOf(() => laidOut(input))).toMatchObject({ code: "bad-indentation", line: 3, remedy, excerpt });
});

test("checks its options", () => {
  expect(() => withIndentation([], {})).toThrow(/newline must be/);
  expect(() => withIndentation([], { ...layout, spaces: "space" })).toThrow(/unknown option/);
});
