// Rules, patterns and grammars that were written for other libraries.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import moo from "moo";
import nearley from "nearley";
import compileGrammar from "nearley/lib/compile.js";
import generateParser from "nearley/lib/generate.js";
import grammarOfGrammars from "nearley/lib/nearley-language-bootstrapped.js";
import { describe, expect, test } from "vitest";
import { createLexer } from "../../src/lexer/index.js";
import { texts } from "./support.js";

const { resolve } = createRequire(import.meta.url);

describe("moo's rules", () => {
  const main = {
    space: { match: /\s+/, lineBreaks: true },
    comment: /\/\/.*?$/,
    number: { match: /\d+\b/, value: Number },
    string: [
      { match: /"""[\s\S]*?"""/, lineBreaks: true, value: (text) => text.slice(3, -3) },
      { match: /"(?:\\.|[^"\\\n])*?"/, value: (text) => text.slice(1, -1) },
    ],
    name: { match: /[a-z]+/, type: moo.keywords({ keyword: ["if", "else"] }) },
    open: { match: "`", push: "template" },
    close: { match: "}", pop: 1 },
    bad: moo.error,
  };
  const template = { hole: { match: "${", push: "main" }, end: { match: "`", pop: 1 }, text: moo.fallback };
  const input = 'if iffy // note\n12 """a"b\n""" "c\\"" `x $ ${else `y`} z` ? a';
  const fieldsOf = ({ type, value, text, offset, line, col }) => ({ type, value, text, offset, line, col });

  test("give moo's tokens", () => {
    const lexer = createLexer(main, { modes: { template } });
    const theirs = moo.states({ main, template });
    expect(Array.from(lexer.reset(input), fieldsOf)).toEqual(Array.from(theirs.reset(input), fieldsOf));
  });

  test("with a type function have no table of kinds", () => {
    expect(() => createLexer(main, { modes: { template } }).offsets("a")).toThrow(/rule "name" has a type function/);
  });
});

describe("saved state", () => {
  const lexer = createLexer(
    { head: /^#/m, name: /\w+/, mark: /[#\s😀]/u, open: { match: "(", push: "inner" } },
    {
      modes: {
        inner: { open: { match: "(", push: "inner" }, close: { match: ")", pop: true, skip: true }, text: /[^()]+/ },
      },
    },
  );
  const input = "#a#(b(c\n)d)😀\r\n#e (f)";

  test("resumes after any token, also through JSON", () => {
    const all = [...lexer.reset(input)];
    for (let count = 0; count <= all.length; count++) {
      lexer.reset(input);
      for (let i = 0; i < count; i++) lexer.next();
      const state = JSON.parse(JSON.stringify(lexer.save()));
      expect([...lexer.reset(input.slice(state.index), state)]).toEqual(all.slice(count));
    }
  });

  test("counts a CRLF once, even between two texts", () => {
    expect(texts(lexer.reset("a\r"))).toEqual(["a", "\r"]);
    expect([...lexer.reset("\nb", lexer.save())][1]).toMatchObject({ start: 3, line: 2, column: 1 });
  });

  test("may be given in part, and is checked", () => {
    expect(lexer.reset("a", { mode: "inner" }).next().kind).toBe("text");
    expect(() => lexer.reset("a", { stack: ["outer"] })).toThrow(/state.stack must be a list of modes/);
  });
});

describe("nearley", () => {
  const lexer = createLexer({
    space: { match: /\s+/, skip: true },
    number: { match: /\d+/, value: Number },
    sign: ["+", "*", "(", ")"],
  });
  const source = `
    @lexer lexer
    sum     -> sum "+" product    {% ([left, , right]) => left + right %} | product {% id %}
    product -> product "*" factor {% ([left, , right]) => left * right %} | factor {% id %}
    factor  -> %number            {% ([token]) => token.value %} | "(" sum ")" {% ([, inside]) => inside %}
  `;

  function parser() {
    const [rules] = new nearley.Parser(nearley.Grammar.fromCompiled(grammarOfGrammars)).feed(source).results;
    const module = { exports: {} };
    new Function("module", "lexer", generateParser(compileGrammar(rules, {}), "grammar"))(module, lexer);
    return new nearley.Parser(nearley.Grammar.fromCompiled(module.exports));
  }

  test("parses with a lexer as it is, in several feeds", () => {
    expect(parser().feed("2 * (3 ").feed("+ 4)\n").feed("+ 1").results).toEqual([15]);
  });

  test("goes back to a saved column", () => {
    const sum = parser().feed("1 + ");
    const saved = sum.save();
    sum.feed("\n\n2").restore(saved);
    expect(sum.feed("5").results).toEqual([6]);
    expect(lexer.save()).toMatchObject({ index: 5, line: 1 });
  });

  test("reports errors with their places", () => {
    expect(() => parser().feed("1 +\n").feed("2 * * 3")).toThrow("Syntax error at line 2, column 5:\n2 * * 3\n    ^");
    expect(() => parser().feed("1 ? 2")).toThrow("unexpected '?' at line 1, column 3");
  });
});

describe("the patterns of js-tokens", () => {
  const code = readFileSync(resolve("js-tokens"), "utf8");
  const patterns = [...code.matchAll(/^(\w+) = \/(.+)\/([a-z]*);$/gm)]
    .filter(([, name]) => !/^(?:JSX|Tokens|Keywords)/.test(name))
    .map(([, name, source, flags]) => [name, new RegExp(source, `${flags.replace("y", "")}y`)]);
  const sample = `#!/bin/node\n${code.slice(0, 3000)} a?.5:0x1fn 08.5 1_0e-3 \`x\${y}$\` /* * */ // z\n #é\\u{61}`;

  test("are eleven", () => expect(patterns).toHaveLength(11));

  test.each(patterns.filter(([, pattern]) => !pattern.source.includes("\\1")))(
    "%s finds what it finds there",
    (_, pattern) => {
      const tokens = createLexer({ found: pattern, rest: { fallback: true, skip: true } }).tokenize(sample);
      expect(tokens).not.toEqual([]);
      const expected = sample.matchAll(new RegExp(pattern.source, pattern.flags.replace("y", "g")));
      expect(tokens.map(({ start, text }) => [start, text])).toEqual(
        Array.from(expected, (match) => [match.index, match[0]]),
      );
    },
  );
});
