import { createReadStream } from "node:fs";
import { describe, expect, test } from "vitest";
import { createLexer, scanQuoted } from "../../src/lexer/index.js";
import { bytes, cut, errorOf, gather, later, pairs, tableTokens, texts } from "./support.js";

const space = { match: /\s+/, skip: true } as const;
const words = createLexer({ space, word: /\p{L}+/u, string: /"[^"]*"/, mark: /[!;😀]/u });

describe("matching", () => {
  const cases = [
    { name: "takes the longest match", rules: { lt: "<", shift: "<<" }, input: "<<<", kinds: "shift lt" },
    { name: "breaks a tie by order", rules: { space, if: "if", name: /\w+/ }, input: "if iffy", kinds: "if name" },
    { name: "takes the longest alternative", rules: { x: /a|ab/, b: "b" }, input: "ab", kinds: "x" },
    { name: "steps back", rules: { n: /\d+(\.\d+)?/, dot: "." }, input: "1..2.5", kinds: "n dot dot n" },
    { name: "takes any of a list", rules: { op: ["+", "++", /[*/]/] }, input: "+++*", kinds: "op op op" },
    {
      name: "counts repeats",
      rules: { x: /a{2,3}/, y: /b{2}/, z: /c{2,}/ },
      input: "aaaaabbbbccc",
      kinds: "x x y y z",
    },
    { name: "reads a lone brace as itself", rules: { x: /a{,2}/ }, input: "a{,2}", kinds: "x" },
    { name: "ignores case", rules: { space, k: /sélect/i }, input: "SÉLECT Sélect", kinds: "k k" },
    { name: "reads a pair as one character", rules: { x: /😀+/, y: /./ }, input: "😀😀😁", kinds: "x y" },
    { name: "reads an escaped pair", rules: { x: /\ud83d\ude00{2}/ }, input: "😀😀", kinds: "x" },
    { name: "reads lone surrogates", rules: { c: /./u }, input: "\udc00\ud800a\ud800", kinds: "c c c c" },
    { name: "reads named groups", rules: { x: /(?<first>a)b/ }, input: "ab", kinds: "x" },
    { name: "reads empty input", rules: { x: "a" }, input: "", kinds: "" },
    {
      name: "gives keywords their own kinds",
      rules: { space, name: { match: /\w+/, keywords: ["if", "else"] } },
      input: "if iffy else",
      kinds: "if name else",
    },
    {
      name: "groups keywords by kind",
      rules: { space, name: { match: /\w+/, keywords: { bool: ["true", "false"], nil: "null" } } },
      input: "true null false x",
      kinds: "bool nil bool name",
    },
    {
      name: "uses the default rule last, wherever it is listed",
      rules: { other: { default: true }, a: "a", xy: "xy" },
      input: "a😀xxy",
      kinds: "a other other xy",
    },
    { name: "uses a default rule that is alone", rules: { c: { default: true } }, input: "ab", kinds: "c c" },
  ];
  for (const { name, rules, input, kinds } of cases) {
    test(name, () => {
      const tokens = createLexer(rules).tokenize(input);
      expect(tokens.map(({ kind }) => kind).join(" ")).toBe(kinds);
      for (const { text, start, end } of tokens) expect(text).toBe(input.slice(start, end));
    });
  }

  const classes = String.raw`\p{L} \P{L} [\p{Nd}_] [^\p{Lu}\s] \p{Script=Han} \p{Cn} \p{Co} \p{DI} \S . [\u{1f600}-\u{1f64f}]`;
  const patterns = [
    ...classes.split(" ").map((source) => new RegExp(source, "u")),
    ...[/[a-zß]/iu, /\W/iu, /\p{Lu}/iu, /[^Ǆσ]/i, /[\xb5\xff]/i, /[\p{L}--[a-z]]/v],
  ];
  let sample = "";
  for (let char = 0; char < 0x110000; char += char < 0x3100 || (char & 0xffff) > 0xff00 ? 1 : 61) {
    if (char < 0xd800 || char > 0xdfff) sample += String.fromCodePoint(char);
  }
  test.each(patterns)("gives %s the meaning it has in a RegExp", (pattern) => {
    const { kinds } = createLexer({ inside: pattern, outside: { default: true } }).offsets(sample);
    expect([...sample].filter((char, i) => pattern.test(char) !== (kinds[i] === 0))).toEqual([]);
  });
});

describe("positions", () => {
  const input = 'é 😀\r\n"a\rb"\n\n 日本';
  test("count lines, code points and code units", () => {
    expect(words.tokenize(input)).toEqual([
      { kind: "word", text: "é", start: 0, end: 1, line: 1, column: 1 },
      { kind: "mark", text: "😀", start: 2, end: 4, line: 1, column: 3 },
      { kind: "string", text: '"a\rb"', start: 6, end: 11, line: 2, column: 1 },
      { kind: "word", text: "日本", start: 14, end: 16, line: 5, column: 2 },
    ]);
  });

  test("count bytes of byte input", () => {
    const table = words.offsets(bytes(input).buffer);
    expect([[...table.starts], [...table.ends]]).toEqual([
      [0, 3, 9, 17],
      [2, 7, 14, 23],
    ]);
    expect(table.token(3)).toEqual({ kind: "word", text: "日本", start: 17, end: 23, line: 5, column: 2 });
    expect(table.token(1)).toMatchObject({ start: 3, line: 1, column: 3 });
    expect(() => table.token(4)).toThrow(RangeError);
  });
});

describe("modes", () => {
  const template = createLexer(
    { name: /\w+/, open: { match: "`", push: "text" }, close: { match: "}", pop: true } },
    { modes: { text: { hole: { match: "${", push: "main" }, end: { match: "`", pop: true }, text: /[^`$]+/ } } },
  );

  test("push and pop", () => {
    const kinds = template.tokenize("`a ${b`c`} d`e").map(({ kind }) => kind);
    expect(kinds.join(" ")).toBe("open text hole name open text end close text end name");
  });

  test("replace each other", () => {
    const value = { value: { match: /[^;]+/, next: "main" } };
    const lexer = createLexer({ key: /;?\w+/, "=": { match: "=", skip: true, next: "value" } }, { modes: { value } });
    expect(texts(lexer.tokenize("a=b=c;d=e"))).toEqual(["a", "b=c", ";d", "e"]);
  });

  test("refuse a pop with nothing pushed, and nesting past the limit", () => {
    expect(errorOf(() => template.tokenize("a}"))).toMatchObject({ code: "missing-open", index: 1 });
    expect(errorOf(() => template.tokenize("`${".repeat(100_000)))).toMatchObject({ code: "too-deep", index: 750 });
  });
});

describe("function rules", () => {
  function nestedComment(scanner) {
    let depth = 0;
    do {
      if (scanner.acceptLiteral("(*")) depth++;
      else if (depth === 0) return false;
      else if (scanner.acceptLiteral("*)")) depth--;
      else if (scanner.next() < 0) scanner.fail("unclosed-comment");
    } while (depth > 0);
    return true;
  }
  const lexer = createLexer({
    space,
    comment: { first: "(", scan: nestedComment },
    string: { first: '"', scan: scanQuoted },
    "(": "(",
    name: /\w+/,
  });
  const input = 'a(* (* b *) *)( "\\"" c';

  test("run on their first character, and leave the rest to patterns", async () => {
    const tokens = lexer.tokenize(input);
    expect(texts(tokens)).toEqual(["a", "(* (* b *) *)", "(", '"\\""', "c"]);
    expect(lexer.tokenize(cut(input, 1))).toEqual(tokens);
    expect(await gather(lexer.stream(later(cut(input, 1))))).toEqual(tokens);
    expect(errorOf(() => lexer.tokenize("a (* b"))).toMatchObject({ code: "unclosed-comment", index: 2 });
  });

  test("compete by length, then order", () => {
    const two = { first: /[a-z]/, scan: (scanner) => scanner.acceptRun(/[a-z]/, 2) > 0 };
    const rules = { space, ab: "ab", two, word: /[a-z]+/ };
    expect(pairs(createLexer(rules).tokenize("ab cd efg")).flat()).toEqual(["ab", "ab", "two", "cd", "word", "efg"]);
  });

  test("can be the default", () => {
    const rest = { default: true, scan: (scanner) => scanner.exceptRun("{") > 0 } as const;
    expect(texts(createLexer({ tag: /\{\w\}/, rest }).tokenize("a b{c}d"))).toEqual(["a b", "{c}", "d"]);
  });

  test("do not match by consuming nothing", () => {
    expect(errorOf(() => createLexer({ x: { first: "a", scan: () => true } }).tokenize("a")).code).toBe(
      "unexpected-char",
    );
    expect(() => createLexer({ x: { first: "a", scan() {} } }).tokenize("a")).toThrow(/must return true or false/);
  });

  test("may lex, with this lexer or with more than the kernel holds", () => {
    const others = Array.from({ length: 40 }, (_, i) => createLexer({ x: `${i}` }));
    const scan = (scanner) => {
      for (const [i, other] of others.entries()) expect(other.tokenize(`${i}${i}`)).toHaveLength(2);
      expect(texts(outer.tokenize("zzz yy"))).toEqual(["zzz", "yy"]);
      return scanner.accept("#");
    };
    const outer = createLexer({ space, name: /\w+/, hash: { first: "#", scan } });
    expect(texts(outer.tokenize("a # bb #c d"))).toEqual(["a", "#", "bb", "#", "c", "d"]);
  });

  test("cannot hide that a stream ran dry by catching the signal", async () => {
    function scan(scanner) {
      try {
        return scanner.acceptRun("a") > 0;
      } catch {
        return true;
      }
    }
    expect(texts(await gather(createLexer({ a: { first: "a", scan } }).stream(later(["a", "a"]))))).toEqual(["aa"]);
  });
});

describe("refusals", () => {
  const cases = [
    [/(a)\1/, /back-reference/],
    [/(?<n>a)\k<n>/, /back-reference/],
    [/(?<!a)b/, /look-around/],
    [/(?:a*|b)*?c/, /lazy quantifier, and repeats a part/],
    [/[\ud800-\udbff](?=.a)[\udc00-\udfff]/, /inside a surrogate pair/],
    [/^|a/, /empty text/],
    [/(?=a)/, /empty text/],
    [new RegExp(String.raw`\p${"{L}"}`), /no u flag/],
    [new RegExp(`[${"😀"}]`), /half of a surrogate pair/],
    [/[\q{ab}]/v, /class of strings/],
    [/a*/, /empty text/],
    ["", /empty text/],
    [/[^\s\S]/, /no text at all/],
    [[], /no text at all/],
    [/[ab]*a[ab]{20}/, /DFA too large/],
    [/(a{1000}){1000}/, /parts/],
    [new RegExp(`${"(".repeat(300)}a${")".repeat(300)}`), /nests groups/],
    [{ match: "a", push: "nowhere" }, /unknown mode "nowhere"/],
    [{ match: "a", push: "main", pop: true }, /changes the mode twice/],
    [{ match: /[a-z]+/, keywords: ["A"] }, /does not match its keyword "A"/],
    [{ match: "a", lineBrakes: true }, /unknown option/],
    [{ first: /ab/, scan: scanQuoted }, /not one character/],
    [{ scan: scanQuoted }, /no first character/],
    [{}, /nothing to match/],
    [5, /must be a string/],
  ];
  test.each(cases)("%s names the rule", (bad, reason) => {
    const make = () => createLexer({ name: /[a-z]+/, bad, number: /\d+/ });
    expect(make).toThrow(TypeError);
    expect(make).toThrow(/rule \\?"bad/);
    expect(make).toThrow(reason);
  });

  test("cover names and options", () => {
    expect(() => createLexer({})).toThrow(/at least one rule/);
    expect(() => createLexer({ eof: "a" })).toThrow(/marks the end/);
    expect(() => createLexer({ b: "b", 1: "a" })).toThrow(/named by a number/);
    expect(() => createLexer({ a: "a" }, { modes: { m: { b: /b?/ } } })).toThrow(/rule "b" of mode "m"/);
    expect(() => createLexer({ a: "a" }, { maxDepth: 0 })).toThrow(/maxDepth/);
    expect(() => words.tokenize(5)).toThrow(TypeError);
    expect(() => words.tokenize(["a", bytes("b")])).toThrow(/all strings or all bytes/);
    expect(() => words.tokenize(later(["a"]))).toThrow(/async/);
  });
});

describe("bad input", () => {
  test("is reported with its place", () => {
    const error = errorOf(() => words.tokenize("a\n b ?"));
    expect(error).toMatchObject({ code: "unexpected-char", index: 5, line: 2, column: 4, excerpt: " b ?\n   ^" });
    expect(errorOf(() => words.tokenize('a "bc'))).toMatchObject({ code: "unexpected-end", index: 2 });
  });

  test("comes after the tokens before it", () => {
    const seen = [];
    errorOf(() => {
      for (const { text } of words.tokens("a b ?")) seen.push(text);
    });
    expect(seen).toEqual(["a", "b"]);
  });

  const invalid = [[0xff], [0xc3], [0xc0, 0x80], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0xe2, 0x82, 0x41]];
  test.each(invalid.map((tail) => [tail]))("includes the bytes %j, whole or in chunks", async (tail) => {
    const input = Uint8Array.from([...bytes("é\nab"), ...tail]);
    const expected = { code: "invalid-utf8", index: 5, line: 2, column: 3 };
    expect(errorOf(() => words.tokenize(input))).toMatchObject(expected);
    expect(errorOf(() => words.tokenize(cut(input, 1)))).toMatchObject(expected);
    await expect(gather(words.stream(later(cut(input, 2))))).rejects.toMatchObject(expected);
  });

  test("may be read as Latin-1 on request", () => {
    const lexer = createLexer({ space, word: /\p{L}+/u }, { invalidBytes: "latin1" });
    const input = Uint8Array.from([0xe9, 32, ...bytes("é"), 0xe9, 32, 97]);
    for (const source of [input, cut(input, 1)]) {
      expect(lexer.tokenize(source).flatMap(({ text, start, end }) => [text, start, end])).toEqual([
        "é",
        0,
        1,
        "éé",
        2,
        5,
        "a",
        6,
        7,
      ]);
    }
  });
});

describe("long input", () => {
  test("has tokens longer than a window", async () => {
    const input = `a "${"é😀\n".repeat(40_000)}" ${"b".repeat(100_000)} c`;
    const tokens = words.tokenize(input);
    expect(tokens.flatMap(({ text, line }) => [text.length, line])).toEqual([
      1, 1, 160_002, 1, 100_000, 40_001, 1, 40_001,
    ]);
    expect(words.tokenize(cut(input, 7))).toEqual(tokens);
    expect(texts(await gather(words.stream(later(cut(bytes(input), 999)))))).toEqual(texts(tokens));
  });

  test("crosses windows at every kind of place", async () => {
    const line = 'ab "c d" é😀 ab;\r\n';
    const expected = Array.from({ length: 8000 }, (_, i) =>
      words
        .tokenize(line)
        .map((t) => ({ ...t, start: t.start + i * line.length, end: t.end + i * line.length, line: i + 1 })),
    ).flat();
    const input = line.repeat(8000);
    const tables = await gather(words.streamOffsets(cut(input, 50_001)));
    for (const tokens of [words.tokenize(input), [...words.tokens(input)], tables.flatMap(tableTokens)]) {
      expect(JSON.stringify(tokens) === JSON.stringify(expected)).toBe(true);
    }
    const starts = tables.flatMap(({ base, starts }) => Array.from(starts, (start) => base + start));
    expect(starts.join()).toBe(expected.map(({ start }) => start).join());
  });

  // Quadratic time would be 10^10 steps and more here, and would not finish.
  test.each([/a*b/, /(aaa)*b/, /(a{40})+b/])("steps back from %s in linear time", async (long) => {
    const lexer = createLexer({ long, a: "a" });
    expect(lexer.offsets("a".repeat(100_000)).length).toBe(100_000);
    const tables = await gather(lexer.streamOffsets(later(cut("a".repeat(60_000), 100))));
    expect(tables.reduce((sum, { length }) => sum + length, 0)).toBe(60_000);
  });

  test("still finds the one long match among many that lead nowhere", () => {
    const tokens = createLexer({ long: /(a{50})+b/, a: "a" }).tokenize(`${"a".repeat(1049)}b`);
    expect(tokens.map(({ text }) => text.length)).toEqual([...Array(49).fill(1), 1001]);
  });

  test("is refused when one token outgrows the limit", () => {
    function* endless() {
      yield 'a "';
      for (;;) yield "x".repeat(100);
    }
    const lexer = createLexer({ space, a: "a", string: /"[^"]*"/ }, { maxTokenSize: 1000 });
    expect(errorOf(() => lexer.tokenize(endless()))).toMatchObject({ code: "too-large", index: 2 });
  });
});

describe("streams", () => {
  test("come from any source", async () => {
    const blob = new Blob(["a é"]);
    for (const source of ["a é", bytes("a é"), ["a ", "é"], blob, blob.stream(), new Response(blob)]) {
      expect(texts(await gather(words.stream(source)))).toEqual(["a", "é"]);
    }
    expect(await gather(words.stream(new Response(null)))).toEqual([]);
  });

  test("give a finished token without waiting, and are cancelled when left", async () => {
    let isCancelled = false;
    const source = new ReadableStream({
      start: (controller) => controller.enqueue("a;"),
      cancel() {
        isCancelled = true;
      },
    });
    for await (const batch of words.stream(source)) {
      expect(texts(batch)).toEqual(["a", ";"]);
      break;
    }
    expect([isCancelled, source.locked]).toEqual([true, false]);
  });

  test("keep the error of a Node stream until it is read", async () => {
    const file = createReadStream(new URL("no-such-file", import.meta.url));
    const batches = words.stream(file);
    await new Promise((resolve) => file.on("close", resolve));
    await expect(gather(batches)).rejects.toThrow("ENOENT");
  });

  test("pass on the source's error", async () => {
    const source = new ReadableStream({ pull: (controller) => controller.error(new Error("lost")) });
    await expect(gather(words.stream(source))).rejects.toThrow("lost");
  });
});
