import { describe, expect, test } from "vitest";
import {
  Charset,
  charsets,
  createSplitter,
  defaultRuneProcessors,
  dialects,
  InvalidCharError,
  join,
  ParseError,
  replaceEscaped,
  requireCharset,
  split,
  splitOnce,
  tokenize,
} from "../../src/index.js";
import { thrownBy } from "../support/thrown.js";

const identity = (char) => char;

describe("split", () => {
  const cases = [
    ["trims with process", "'fine' ' clean '", { process: (text) => text.trim() }, ["fine", "clean"]],
    [
      "drops with process",
      "apple banana cherry",
      { process: (text) => (text === "banana" ? null : text) },
      ["apple", "cherry"],
    ],
    ["keeps what process empties", "a b", { process: () => "" }, ["", ""]],
    ["replaces the default processors", "a\\sb\\n", { runeProcessors: [replaceEscaped({ s: " " })] }, ["a bn"]],
    [
      "adds to the default processors",
      "\\s\\n",
      { runeProcessors: [...defaultRuneProcessors, replaceEscaped({ s: "é!" })] },
      ["é!\n"],
    ],
    ["chains replacements", "\\a", { runeProcessors: [replaceEscaped({ a: "b" }), replaceEscaped({ b: "c" })] }, ["c"]],
    [
      "drops an element that processors empty",
      "xx a",
      { runeProcessors: [(char) => (char === "x" ? null : char)] },
      ["a"],
    ],
    [
      "replaces only what the dialect escapes",
      `\\n "\\n" '\\n'`,
      { dialect: "shell", runeProcessors: defaultRuneProcessors },
      ["\n", "\\n", "\\n"],
    ],
    ["checks a charset after escapes", "a\\n", { charset: new Charset("a\n") }, ["a\n"]],
    ["leaves the rest raw", "a b\\n 'c", { limit: 2, charset: new Charset("a") }, ["a", "b\\n 'c"]],
    ["gives all as the rest", "  a b", { limit: 1 }, ["a b"]],
    ["gives an empty rest only with allowEmpty", "a,", { limit: 2, allowEmpty: true }, ["a", ""]],
    ["reads long Windows prefixes", "\\\\?\\C:\\a //host/b", { windowsPath: true }, ["\\\\?\\C:\\a", "//host/b"]],
    ["lets a given separator win over a quote", "a'b", { separators: ["'"] }, ["a", "b"]],
    ["turns quotes and escapes off", "'a b\\", { quotes: [], escape: null }, ["'a", "b\\"]],
    ["skips comments", "a #b 'c\nd e#f", { comment: "#" }, ["a", "d", "e#f"]],
    ["reads a spread preset", "a;'b;c'", { dialect: { ...dialects.shell, separators: [";"] } }, ["a", "b;c"]],
    ["keeps a bracketed address with a port whole", '[::1]:80 [a b] ""', { dialect: "clf" }, ["[::1]:80", "a b", ""]],
    [
      "decodes logfmt",
      'a b=c=d e="1\\n\\u001b\\q" f=C:\\\\',
      { dialect: "logfmt" },
      ["a", "", "b", "c=d", "e", "1\n\x1b\\q", "f", "C:\\\\"],
    ],
  ];
  test.each(cases)("%s", (_, text, options, expected) => {
    expect(split(text, options)).toEqual(expected);
    expect(createSplitter(options)(text)).toEqual(expected);
  });

  test("tells a rune processor each character's place", () => {
    const seen = [];
    const record = (char, context) => {
      seen.push([char, context.index, context.escaped, context.element]);
      return char;
    };
    split("'😀\\n' b", { runeProcessors: [record] });
    expect(seen).toEqual([
      ["😀", 1, false, ""],
      ["n", 4, true, "😀"],
      ["b", 7, false, ""],
    ]);
  });

  test("lets a processor split, and throw, without harm", () => {
    const nested = (text) => split(text, { separators: [":"] }).join("+");
    expect(split("a:b 'c:d e' f", { process: nested })).toEqual(["a+b", "c+d e", "f"]);
    expect(split("ab 'c d'", { runeProcessors: [(char) => split(`"${char}" y z`)[0]] })).toEqual(["ab", "c d"]);
    expect(() => split("a b", { process: () => split("'")[0] })).toThrow(ParseError);
    expect(split("a 'b c'")).toEqual(["a", "b c"]);
  });

  test("holds more dialects than the kernel has room for", () => {
    const splitters = Array.from({ length: 300 }, (_, i) => createSplitter({ separators: [`<${i}>`] }));
    for (let round = 0; round < 2; round++) {
      for (const [i, splitter] of splitters.entries()) expect(splitter(`a<${i}>b`)).toEqual(["a", "b"]);
    }
  });

  test("sees an options object change", () => {
    const options = { separators: [";"] };
    expect(split("a;b:c", options)).toEqual(["a", "b:c"]);
    options.separators[0] = ":";
    expect(split("a;b:c", options)).toEqual(["a;b", "c"]);
  });
});

describe("errors", () => {
  const refuse = (bad) => (text) => {
    if (text === bad) throw new Error("refused");
    return text;
  };
  const letters = new Charset("abc", { caseSensitive: false });
  const cases = [
    ["hel'lo", {}, "unexpected-quote", 3, "invalid character ''' at index 3: unexpected unescaped quote inside token"],
    [
      "aB\\<",
      { charset: letters },
      "not-in-charset",
      3,
      "invalid character '<' at index 3: character is not in the charset",
    ],
    ["'a< b", { charset: letters }, "not-in-charset", 2, "invalid character '<'"],
    ["a'<", { charset: letters }, "unexpected-quote", 1, "invalid character '''"],
    [
      "\\n",
      { runeProcessors: [requireCharset(letters), ...defaultRuneProcessors] },
      "not-in-charset",
      1,
      "invalid character 'n'",
    ],
    ['"C:\\a b?"', { windowsPath: true }, "not-in-charset", 7, "invalid character '?'"],
    ["a 'b' 'c", { process: refuse("b") }, "processor", 2, "refused"],
    ["a 'c", { process: refuse("c") }, "unclosed-quote", 2, "unclosed quote"],
    ["abc", { runeProcessors: [refuse("b")] }, "processor", 1, "refused"],
    ["a", { process: () => undefined }, "processor", 0, "a processor must return a string or null"],
    ['"a\\', { dialect: "shell" }, "dangling-escape", 2, "dangling escape"],
    ["'a\\", { dialect: "shell" }, "unclosed-quote", 0, "unclosed quote"],
  ];
  test.each(cases)("%s", (text, options, code, index, opening) => {
    const error = thrownBy(() => split(text, options));
    expect(error).toBeInstanceOf(ParseError);
    expect([error.code, error.index, error.message.slice(0, opening.length)]).toEqual([code, index, opening]);
  });

  test("carry a place, an excerpt, the character and the cause", () => {
    expect(thrownBy(() => split("a\r\n😀\x1b'"))).toMatchObject({
      line: 2,
      column: 3,
      char: "'",
      excerpt: "😀\\u001b'\n        ^",
    });
    const error = thrownBy(() => split("b", { runeProcessors: [refuse("b")] }));
    expect(error).toBeInstanceOf(InvalidCharError);
    expect(error.cause.message).toBe("refused");
  });

  const wrongOptions = [
    { separators: "," },
    { separators: [""] },
    { separators: ["\ud800"] },
    { limit: 0 },
    { quotes: [["a"]] },
    { dialect: "bash" },
    { dialect: {} },
    { seperators: [","] },
    { charset: "abc" },
    { separators: ["'"], quotes: ["'"] },
    { dialect: "toString" },
  ];
  test.each(wrongOptions)("name the wrong option in %j", (options) => {
    const error = thrownBy(() => split("a", options));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(Object.keys(options)[0]);
  });

  test("refuse what is not text, and processors on bytes", () => {
    expect(() => split(undefined)).toThrow(/text must be a string/);
    expect(() => split(Buffer.from("a"), { process: identity })).toThrow(/need a string/);
  });
});

test("charsets hold what they say", () => {
  expect([..."a /\\:\x1f😀"].map((char) => charsets.windowsPath.contains(char))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
    true,
  ]);
  expect([..."/\0"].map((char) => charsets.posixPath.contains(char))).toEqual([true, false]);
  expect([..."zZ9_é"].map((char) => charsets.alphanumeric.contains(char))).toEqual([true, true, true, false, false]);
  expect([..."^]-b😀"].map((char) => new Charset("^]a-c😀").contains(char))).toEqual([true, true, true, false, true]);
});

describe("splitOnce", () => {
  test.each([
    ["", undefined],
    ["  ", undefined],
    [" 'a b' ", ["a b", ""]],
    ["a  'b c' d ", ["a", "'b c' d "]],
    ["'a'b c", ["a", "b c"]],
    [`${"x".repeat(1000)} y`, ["x".repeat(1000), "y"]],
  ])("%j", (text, expected) => expect(splitOnce(text, { dialect: "chunks" })).toEqual(expected));

  test("reads no further than the rest's start", () => {
    let furthest = 0;
    class Watched extends Uint8Array {
      subarray(from, to) {
        if (to < this.length) furthest = Math.max(furthest, to);
        return new Uint8Array(this.buffer, from, to - from);
      }
    }
    const input = new Watched(1_000_000).fill(39);
    input.set([97, 32]);
    expect(splitOnce(input)[1].length).toBe(999_998);
    expect(furthest).toBeLessThan(1000);
  });
});

test("bytes give byte offsets and views of the input", () => {
  const bytes = new TextEncoder().encode("é 'ü x'");
  const tokens = tokenize(bytes, { dialect: "chunks" });
  expect(tokens.map(({ start, end }) => [start, end])).toEqual([
    [0, 2],
    [4, 8],
  ]);
  expect(tokens.every(({ value }) => value.buffer === bytes.buffer)).toBe(true);
});

describe("join", () => {
  test.each([
    [["a", "b c", "it's"], {}, `a 'b c' "it's"`],
    [["a=1", "b=2", "", "*", "~", "it's", "é"], { dialect: "shell" }, `'a=1' b=2 '' '*' '~' 'it'\\''s' é`],
    [["if", "if"], { dialect: "shell" }, "'if' if"],
    [["a", "", 'b"c', "d\ne", " f "], { dialect: "csv" }, 'a,,"b""c","d\ne", f '],
    [["don't", "C:\\dir"], { dialect: "arguments" }, "don't C:\\dir"],
    [["a:", "b"], { separators: ["::"] }, "'a:'::b"],
    [["#a"], { comment: "#" }, "'#a'"],
    [["a b", "c"], { quotes: [] }, "a\\ b c"],
    [["a b", "c 'd"], { limit: 2 }, "'a b' c 'd"],
    [[], {}, ""],
  ])("%j", (fields, options, expected) => expect(join(fields, options)).toBe(expected));

  test.each([
    [[""], {}],
    [["'a\" b"], { dialect: "chunks" }],
    [["a\0"], { dialect: "shell" }],
    [[], { dialect: "csv" }],
    [["a b"], { dialect: "words" }],
  ])("refuses %j", (fields, options) => expect(() => join(fields, options)).toThrow(RangeError));
});
