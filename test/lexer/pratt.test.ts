import { expect, test } from "vitest";
import { createLexer, createPrattParser, formatPosition, TokenStream } from "../../src/lexer/index.js";
import { errorOf } from "./support.js";

const marks = Object.fromEntries([..."=+-*^!|?:()"].map((mark) => [mark, mark]));
const lexer = createLexer({ space: { match: /\s+/, skip: true }, number: /\d+/, ...marks });
const streamOf = (input) => new TokenStream(lexer.tokens(input));
const binary = (precedence, associativity) => ({
  precedence,
  associativity,
  build: (a, b, { text }) => `${a} ${b} ${text}`,
});

function enclosed(tokens, closer) {
  const inside = postfix(tokens);
  tokens.expect(closer);
  return inside;
}

const postfix = createPrattParser({
  prefix: {
    number: ({ text }) => text,
    "(": (_, tokens) => enclosed(tokens, ")"),
    "-": { precedence: 3.5, build: (operand) => `${operand} neg` },
  },
  infix: { "|": binary(0), "=": binary(1, "none"), "+": binary(2), "*": binary(3), "^": binary(4, "right") },
  postfix: {
    "!": { precedence: 5, build: (operand) => `${operand} !` },
    "?": { precedence: -1, build: (test, _, tokens) => `${test} ${enclosed(tokens, ":")} ${postfix(tokens)} ?` },
  },
});

test.each([
  ["1+2*3*4", "1 2 3 * 4 * +", ""],
  ["1^2^3", "1 2 3 ^ ^", ""],
  ["1=2=3", "1 2 =", "="],
  ["0|1=2=3", "0 1 2 = |", "="],
  ["1=2|3=4", "1 2 = 3 4 = |", ""],
  ["(1=2)=3", "1 2 = 3 =", ""],
  ["-1^2*-3!!", "1 2 ^ neg 3 ! ! neg *", ""],
  ["1?2:3?4:5", "1 2 3 4 5 ? ?", ""],
  ["1 2", "1", "2"],
])("reads %s as %s", (input, output, unread) => {
  const tokens = streamOf(input);
  expect([postfix(tokens), tokens.peek().text]).toEqual([output, unread]);
});

test("takes only operators above the least precedence", () => {
  expect(postfix(streamOf("1*2+3"), 2)).toBe("1 2 *");
});

test("makes partial sums from the left, over numeric kinds", () => {
  const sums = [];
  const build = (left, right) => sums[sums.push(left + right) - 1];
  const sum = createPrattParser({ prefix: { 1: ({ text }) => Number(text) }, infix: { 2: { precedence: 1, build } } });
  sum(
    new TokenStream(
      lexer.tokenize("1 + 23 + 456 + 7890").map((token) => ({ ...token, kind: token.kind === "+" ? 2 : 1 })),
    ),
  );
  expect(sums).toEqual([24, 480, 8370]);
});

test("reports a missing operand", () => {
  const error = errorOf(() => postfix(streamOf("1+\n *2")));
  expect([error.problem, formatPosition(error)]).toEqual(['unexpected "*"', "<input>:2:2"]);
  expect(errorOf(() => postfix(streamOf("1+"))).code).toBe("unexpected-end");
});

test.each(["(", "-", "1^", "1?"])("refuses 100,000 levels of %s", (opener) => {
  expect(errorOf(() => postfix(streamOf(opener.repeat(100_000)))).code).toBe("too-deep");
});

test("does not count a flat chain as nesting", () => {
  expect(postfix(streamOf(`${"1+".repeat(10_000)}1`))).toHaveLength(40_001);
});

test("checks its rules", () => {
  expect(() => createPrattParser({ prefix: {}, infix: { "+": { precedence: 1 } } })).toThrow(/"\+" needs/);
  expect(() => createPrattParser({ prefix: {}, infix: { "+": binary(1, "up") } })).toThrow(/associativity/);
  expect(() => createPrattParser({ prefix: {}, infix: { "+": binary(1) }, postfix: { "+": binary(1) } })).toThrow(
    /both/,
  );
});

test("refuses a misspelt key, and lets a rule hold data of its own", () => {
  const plus = { precedence: 1, build: (left, right) => left + right };
  const withInfix = (rule) => () => createPrattParser({ prefix: {}, infix: { "+": rule } });
  expect(() => createPrattParser({ prefix: {}, infx: { "+": plus } })).toThrow(/unknown option "infx"/);
  expect(withInfix({ ...plus, asociativity: "right" })).toThrow(/unknown key "asociativity"/);
  expect(withInfix({ ...plus, symbol: "+" })).not.toThrow();
});
