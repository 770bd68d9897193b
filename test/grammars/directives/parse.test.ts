import { describe, expect, test } from "vitest";
import {
  ParseError,
  parseDirectiveList,
  parseDirectives,
  parseExpression,
  printPostfix,
  toPostfix,
  walk,
} from "../../../src/grammars/directives/index.js";

test.each([
  ["{1+2*3*4}", "1 2 3 MUL 4 MUL ADD"],
  ["{1<2+3+4}", "1 2 3 ADD 4 ADD LSS"],
  ["{true | f:}", "true F/1"],
  ["{false -1}", "false 1 SUB"],
  ["{true-1!=2}", "true 1 SUB 2 NEQ"],
  ["{trueand.a}", "true a LAND"],
  ["{true! 1}", "1 TRUE/1"],
  ["{f: {1} -1}", "1 -1 F/2"],
  ["{{f: 1} -1}", "1 F/1 1 SUB"],
  ["{f: {.a | g: 1} 2 | h: 3}", "3 1 a G/2 2 F/2 H/2"],
  ["{straße: {ᾳŉ:}}", "ᾼŉ/0 STRAßE/1"],
  ["{f: -0 -0.0 999999.5 0.0001 1e100 0x10000000000000000}", "0 -0 999999.5 0.0001 1e+100 1.8446744073709552e+19 F/6"],
  ["{'\\xff\\x7f\r\\U000e0001\"'}", '"ÿ\\x7f\\r\\U000e0001\\""'],
  ["{if .a}{once}x{end}{end}", 'a "x" Stopping/1 IfStatement/2'],
  ["{unless .a}{elseIf .b}{end}", "a Span/0 b IfStatement/1 UnlessStatement/3"],
  ["{if .a}{elseIf .b}{if .c}{end}{else}{end}", "a Span/0 b c IfStatement/1 Span/0 IfStatement/3 IfStatement/3"],
])("%j is %s", (text, postfix) => {
  expect(printPostfix(parseDirectives(text))).toBe(postfix);
});

test.each([
  ["a\n{if .a}{cycle}{end}", "syntax", 2],
  ["{1 +}", "syntax", 4],
  ["{(1 +)}", "syntax", 5],
  ["{(1 | f:)}", "syntax", 4],
  ["{f: name}", "syntax", 4],
  ["{f: {1~}}", "syntax", 6],
  ["{.}", "syntax", 2],
  ["{|f:}", "syntax", 1],
  ["a{", "syntax", 2],
  ["{end2}", "syntax", 1],
  ["{1.2.3}", "syntax", 4],
  ["{1e999}", "syntax", 1],
  ["{ 'a\\q'}", "syntax", 4],
  ["{ 'a", "syntax", 2],
  ["{if .a}{end 1}", "syntax", 8],
  ["{nope 1 +}", "syntax", 9],
  ["{nope}{1 +}", "unknown-key", 1],
  ["{true order:}", "unknown-key", 1],
  ["{if .a}{else}{elseIf}", "unknown-key", 14],
  ["{if .a}{or 1}", "unknown-key", 8],
  ["{once}{nope 1}", "unexpected-expression", 7],
  ["{once}{unless}", "expected-expression", 7],
])("%j is a %s error at %i", (text, code, index) => {
  expect(() => parseDirectives(text)).toThrow(ParseError);
  expect(() => parseDirectives(text)).toThrow(expect.objectContaining({ code, index }));
});

test("an error gives its place, cause and remedy", () => {
  expect(() => parseDirectives("Hi\n{name}")).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/^"name" is not a key outside a block at line 2, column 2; .*starts with a dot/),
      excerpt: "{name}\n ^",
    }),
  );
});

test("text must be a string", () => {
  expect(() => parseExpression(undefined)).toThrow(/text must be a string/);
});

test("each node has the range of its source", () => {
  const text = "a {~if (1+.b)|f: 'c'}{once}d{or}{end}{else~} {1234}{end}";
  const seen = [];
  walk(parseDirectives(text), (node) => {
    seen.push(`${node.type} ${text.slice(node.start, node.end)}`);
  });
  expect(seen).toEqual([
    `Section ${text}`,
    "Text a",
    `Condition ${text.slice(2)}`,
    "Branch {~if (1+.b)|f: 'c'}{once}d{or}{end}",
    "Pipe (1+.b)|f: 'c'",
    "Group (1+.b)",
    "Binary 1+.b",
    "Number 1",
    "Reference .b",
    "Call f: 'c'",
    "String 'c'",
    "Section {once}d{or}{end}",
    "Sequence {once}d{or}{end}",
    "Section d",
    "Text d",
    "Section ",
    "Branch {else~} {1234}",
    "Section  {1234}",
    "Output {1234}",
    "Number 1234",
  ]);
});

test("each entry of a list has the range of its source", () => {
  expect(parseDirectiveList("a {~b 1}").map(({ start, end }) => [start, end])).toEqual([
    [0, 1],
    [2, 8],
  ]);
});

describe("limits", () => {
  const MANY = 20_000;

  test.each([
    ["a chain of operators", `{1${"+1".repeat(MANY)}}`, 2 * MANY + 1],
    ["a chain of pipes", `{1${"|f:1".repeat(MANY)}}`, 2 * MANY + 1],
    ["a chain of elseIf", `{if 1}${"{elseIf 1}".repeat(MANY)}{end}`, 3 * MANY + 2],
    ["10,000 nested blocks", `${"{if 1}{once}".repeat(5000)}${"{end}".repeat(10_000)}`, 15_000],
    ["499 parentheses", `{${"(".repeat(499)}1${")".repeat(499)}}`, 1],
    ["499 nested calls", `{${"f:{".repeat(499)}1${"}".repeat(499)}}`, 500],
  ])("parses, walks and converts %s", (_, text, length) => {
    const tree = parseDirectives(text);
    expect(toPostfix(tree)).toHaveLength(length);
    let numbers = 0;
    walk(tree, (node) => (numbers += node.type === "Number" ? 1 : 0));
    expect(numbers).toBe(text.split("1").length - 1);
  });

  test.each(["(", "{", "{f:", "{1|f:", "1 or 1 and 1=1+1*(", "{if 1}"])("refuses 100,000 of %j", (opener) => {
    const text = (opener.startsWith("{") ? "" : "{") + opener.repeat(100_000);
    expect(() => parseDirectives(text)).toThrow(expect.objectContaining({ code: "too-deep" }));
  });
});
