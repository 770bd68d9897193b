import { describe, expect, test, vi } from "vitest";
import { createLexer } from "../../src/lexer/index.js";
import { cut, gather, later, pairs, tableTokens, texts } from "./support.js";

const space = { match: /\s+/, skip: true } as const;
const rest = { fallback: true } as const;

describe.each([
  ["a lookahead", { space, call: /\w+(?=\s*\()/, name: /\w+/, "(": "(" }, "f (g h(", "call:f (:( name:g call:h (:("],
  ["a negative lookahead", { real: /\d+\.(?!\.)/, int: /\d+/, dots: ".." }, "1..2.", "int:1 dots:.. real:2."],
  ["a word boundary", { is: /\bis\b/, rest }, "this is isle", "rest:this  is:is rest: isle"],
  ["anchors of lines", { head: /^#/m, end: /;$/m, rest }, "#;#;\n#;", "head:# rest:;# end:; rest:\n head:# end:;"],
  ["anchors of the input", { head: /^#/, end: /;$/, rest }, "#;\n#;", "head:# rest:;\n# end:;"],
  ["a lazy repeat", { note: /\/\*.*?\*\//s, rest }, "/*/ **/a/**/*/", "note:/*/ **/ rest:a note:/**/ rest:*/"],
  ["a lazy repeat up to a lookahead", { tag: "{{", text: /.+?(?=\{\{|$)/y }, "a{b{{", "text:a{b tag:{{"],
  ["surrogate ranges", { wide: /(?:[\ud800-\udbff][\udc00-\udfff])+/, rest }, "😀𝒳\ud83da", "wide:😀𝒳 rest:\ud83da"],
  [
    "keywords in any case",
    { space, w: { match: /[a-zé]+/i, keywords: ["if", "été"] } },
    "If ÉTÉ IFS",
    "if:If été:ÉTÉ w:IFS",
  ],
  [
    "keywords that differ in case",
    { space, w: { match: /\w+/i, keywords: ["no", "No"] } },
    "no No NO",
    "no:no No:No no:NO",
  ],
  ["keywords under a lookahead", { w: { match: /\w+\b(?!:)/, keywords: ["if"] }, rest }, "if:if", "rest:if: if:if"],
  ["one kind from several rules", { n: [/\d/, { match: "x" }], y: { match: "y", kind: "n" } }, "1xy", "n:1 n:x n:y"],
  ["a function that ends a fallback", { f: { first: "ab", scan: (s) => s.accept("b") }, rest }, "xab", "rest:xa f:b"],
  ["an error rule", { a: "a", bad: { error: true } }, "a?a", "a:a bad:?a"],
])("%s", (_, rules, input, expected) => {
  const outline = (tokens) => tokens.map(({ kind, text }) => `${kind}:${text}`).join(" ");
  test("gives the same tokens whole, in chunks and awaited", async () => {
    const lexer = createLexer(rules);
    expect(outline(lexer.tokenize(input))).toBe(expected);
    expect(outline([...lexer.tokens(cut(input, 1))])).toBe(expected);
    expect(outline(await gather(lexer.stream(later(cut(input, 1)))))).toBe(expected);
  });
});

// Quadratic time would be 10^10 steps and more here, and would not finish.
test.each([
  [{ x: /a(?=a*b)/, b: "b" }, 200_001],
  [{ x: /a(?!a*c)/, b: "b" }, 200_001],
  [{ x: /a(?=(?:a(?!a*c))*b)/, b: "b" }, 200_001],
  [{ x: /a.*?c/, any: /./ }, 200_001],
  [{ x: /a*c/, rest }, 1],
])("%o takes linear time", async (rules, count) => {
  const input = `${"a".repeat(200_000)}b`;
  const lexer = createLexer(rules);
  expect(lexer.offsets(input).length).toBe(count);
  const tables = await gather(lexer.streamOffsets(later(cut(input, 1000))));
  expect(tables.reduce((sum, { length }) => sum + length, 0)).toBe(count);
});

describe("values", () => {
  const inner = createLexer({ digit: /\d/ });
  const lexer = createLexer({
    space,
    number: [{ match: /\d+/, value: (text) => inner.tokenize(text).length }, { match: /0x\w+/, value: Number }, "NaN"],
    bad: { match: "?", value: JSON.parse },
  });
  const input = "123 0x1f NaN ".repeat(20);

  test("come from the rule that matched, whichever way tokens are read", async () => {
    const tokens = lexer.tokenize(input);
    expect(tokens.slice(-3).map(({ kind, value }) => `${kind} ${value}`)).toEqual([
      "number 3",
      "number 31",
      "number undefined",
    ]);
    expect([...lexer.tokens(input)]).toEqual(tokens);
    expect(await gather(lexer.stream(cut(input, 7)))).toEqual(tokens);
    expect(tableTokens(lexer.offsets(input))).toEqual(tokens);
    expect(new Set(lexer.offsets(input).kinds)).toEqual(new Set([lexer.kinds.indexOf("number")]));
  });

  test("that throw do so after the tokens before them", async () => {
    const seen = [];
    const read = async () => {
      for await (const batch of lexer.stream("1 2 ? 3 4")) seen.push(...texts(batch));
    };
    await expect(read()).rejects.toThrow(SyntaxError);
    expect(seen).toEqual(["1", "2"]);
  });
});

test("starts in the mode that it is told to", () => {
  const modes = { text: { open: { match: "{", next: "main" }, rest } };
  expect(pairs(createLexer({ name: /\w+/ }, { modes, start: "text" }).tokenize("a{b")).join()).toBe(
    "rest,a,open,{,name,b",
  );
  expect(() => createLexer({ name: /\w+/ }, { modes, start: "txt" })).toThrow('start must be "main" or "text"');
});

test("stops iterating when it is left, as a generator does", () => {
  const tokens = createLexer({ space, name: /\w+/ }).tokens("a b ?");
  const [first] = tokens;
  expect([first.text, tokens.next().done]).toEqual(["a", true]);
  const homeOfHelpers = (iterator) => Object.getPrototypeOf(Object.getPrototypeOf(iterator));
  expect(homeOfHelpers(tokens)).toBe(homeOfHelpers([].values()));
});

describe("a rule that can never match", () => {
  function warningsOf(rules) {
    const messages = [];
    createLexer(rules, { onWarning: ({ message }) => messages.push(message) });
    return messages;
  }

  test.each([
    [{ name: /\w+/, if: "if" }, /^rule "if" can never match: rules before it, such as rule "name", take all/],
    [{ if: "if", name: { match: /\w+/, keywords: ["if"] } }, /^the keyword "if" of rule "name" can never match/],
    [{ odd: /a^b/ }, /^rule "odd" can never match: its assertions never hold/],
  ])("is reported in %o", (rules, message) => {
    expect(warningsOf(rules)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [{ if: "if", name: /\w+/ }],
    [{ call: /\w+(?=\s*\()/, name: /\w+/ }],
    [{ word: { match: /if/i, keywords: { if: ["if", "IF"] } } }],
    [{ any: /./s, other: { default: true } }],
  ])("is not seen in %o", (rules) => expect(warningsOf(rules)).toEqual([]));

  test("goes to the console by default, and the lexer works", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(pairs(createLexer({ name: /\w+/, if: "if" }).tokenize("if"))).toEqual([["name", "if"]]);
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });
});
