import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { locate } from "../../src/errors/position.js";
import { Charset, split } from "../../src/index.js";
import { charClass, describeChar, EOF, Scanner, scanIri, scanQuoted, toText } from "../../src/lexer/index.js";
import { bytes, cut, errorOf, later } from "./support.js";

const code = (char) => char.codePointAt(0);
const forms = {
  "a string": (text) => text,
  bytes,
  "string chunks": (text) => cut(text, 1),
  "byte chunks": (text) => cut(bytes(text), 1),
};

describe.each(Object.entries(forms))("on %s", (_, encode) => {
  const scan = (text) => new Scanner(encode(text));

  test("takes the runs of Hello, World!", () => {
    const scanner = scan("Hello, World!");
    const letters = /[A-Za-z]/;
    expect([scanner.acceptRun(letters), scanner.peek(), scanner.take()]).toEqual([5, code(","), "Hello"]);
    expect([scanner.exceptRun(letters), scanner.peek(), scanner.take()]).toEqual([2, code("W"), ", "]);
    expect([scanner.acceptRun(letters), scanner.peek(), scanner.take()]).toEqual([5, code("!"), "World"]);
  });

  test("reads code points, and steps back over them", () => {
    const scanner = scan("a😀é");
    expect([scanner.peekAt(2), scanner.peekAt(3)]).toEqual([code("é"), EOF]);
    expect([scanner.next(), scanner.next(), scanner.next(), scanner.next()]).toEqual([97, 0x1f600, 0xe9, EOF]);
    const offsets = [1, 2, 3, 4].map(() => scanner.backup() && scanner.offset);
    expect([offsets, scanner.backup()]).toEqual([[4, 3, 1, 0], false]);
  });

  const isSmile = (char) => char === 0x1f600;
  test.each(["x😀", 0x1f600, /\p{So}/u, isSmile, charClass("a").not()])("takes %s as a set", (set) => {
    const scanner = scan("😀😀😀aa😀");
    expect([scanner.sees(set), scanner.except(set), scanner.accept(set)]).toEqual([true, false, true]);
    expect([scanner.acceptRun(set), scanner.except(set), scanner.exceptRun(set)]).toEqual([2, true, 1]);
    expect([scanner.ignoreRun(set), scanner.text, scanner.done]).toEqual([1, "", true]);
    expect([scanner.accept(set), scanner.except(set), scanner.exceptRun(set)]).toEqual([false, false, 0]);
  });

  test("stops a run after n characters, and at the end", () => {
    const scanner = scan("12345");
    expect([scanner.acceptRun(/\d/, 3), scanner.offset]).toEqual([3, 3]);
    expect(scanner.acceptRun(() => true)).toBe(2);
  });

  test("lets a predicate read on", () => {
    const scanner = scan('a\\"b"c');
    scanner.acceptRun((char) => (char === 92 ? scanner.next() !== EOF : char !== 34));
    expect(scanner.text).toBe('a\\"b');
  });

  test("reads literals", () => {
    const scanner = scan("<!-- a -- b -->x");
    expect([scanner.acceptLiteral("<!--x"), scanner.acceptLiteral("<!--")]).toEqual([false, true]);
    expect([scanner.acceptUntil("-->"), scanner.take()]).toEqual([true, "<!-- a -- b "]);
    expect(errorOf(() => scanner.expectLiteral("--!"))).toMatchObject({ code: "unexpected-char", index: 14 });
    expect([scanner.acceptUntil("-->"), scanner.done]).toEqual([false, true]);
  });

  test("reads line ends", () => {
    const scanner = scan("\n\r\n\rx");
    expect([scanner.acceptRepeated((s) => s.acceptNewline()), scanner.position.line]).toEqual([3, 4]);
    expect(errorOf(() => scan("\rx").acceptNewline({ strict: true })).code).toBe("unexpected-char");
    expect(scanner.acceptRepeated(() => true)).toBe(0);
  });

  test("returns to a mark", () => {
    const scanner = scan(`a\n${"b".repeat(500)}`);
    scanner.next();
    const mark = scanner.mark();
    scanner.acceptUntil("?");
    scanner.reset(mark);
    expect(scanner.token("x")).toEqual({ kind: "x", text: "a", start: 0, end: 1, line: 1, column: 1 });
    expect(() => scanner.reset(503)).toThrow(RangeError);
  });

  test("scans quoted strings", () => {
    const scanner = scan('"a\\"b"c');
    expect([scanQuoted(scanner), scanner.offset, scanQuoted(scanner)]).toEqual([true, 6, false]);
    expect(scanQuoted(scan("'a\n\\z'"), { quotes: "\"'", escapes: "z" })).toBe(true);
    expect(errorOf(() => scanQuoted(scan('"a\\u004"')))).toMatchObject({ code: "invalid-escape", index: 2 });
    for (const open of ['"a', '"a\\']) {
      expect(errorOf(() => scanQuoted(scan(open)))).toMatchObject({ code: "unclosed-quote", index: 0 });
    }
  });

  test("scans IRIs", () => {
    const scanner = scan("<http://a/b>x");
    expect([scanIri(scanner), scanner.offset, scanIri(scanner)]).toEqual(["http://a/b", 12, undefined]);
    expect([scanIri(scan("<a\\u00e9>")), scanIri(scan("<>"))]).toEqual(["a\\u00e9", ""]);
    for (const [input, what] of [
      ["<a b>", "<space>"],
      ["<a\\n>", "'\\'"],
      ["<a", "<end of file>"],
    ]) {
      const bad = scan(input);
      expect([errorOf(() => scanIri(bad)).problem, bad.text]).toEqual([`unexpected ${what}`, "<a"]);
    }
  });
});

test("ends a long run at the right character", () => {
  for (const stop of ["!", "\0", "š", "😀", "\u8061", ""]) {
    for (const length of [255, 256, 257, 287, 288, 768, 769, 100_000]) {
      const run = `${"a".repeat(length)}é${"b".repeat(length)}`;
      expect(new Scanner(`${run}${stop}`).acceptRun("abé")).toBe(run.length);
      expect(new Scanner(cut(`${run}${stop}`, 1000)).exceptRun(charClass(stop))).toBe(run.length);
    }
  }
});

test("gives right positions in any order", () => {
  const text = fc.array(fc.constantFrom("a", "é", "😀", "\n", "\r", "\r\n", "x".repeat(200)), {
    maxLength: 30,
    size: "max",
  });
  const property = fc.property(text, fc.array(fc.nat(), { minLength: 8 }), (parts, picks) => {
    const input = parts.join("");
    const [ofString, ofBytes] = [new Scanner(input), new Scanner(bytes(input))];
    for (const pick of picks) {
      const before = [...input].slice(0, pick % (input.length + 1)).join("");
      const expected = locate(input, before.length);
      expect(ofString.placeAt(before.length)).toEqual(expected);
      expect(ofBytes.placeAt(before.length)).toEqual({ ...expected, index: bytes(before).length });
    }
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test("reads an async source, running the work again when text runs out", async () => {
  const scanner = new Scanner(later(cut(bytes("één two"), 1)));
  const word = (s) => s.ignoreRun(" ") + s.exceptRun(" ") && s.token("word");
  expect(await scanner.read(word)).toMatchObject({ text: "één", end: 5 });
  expect(await scanner.read(word)).toMatchObject({ text: "two", start: 6, column: 5 });
  expect(await scanner.read((s) => s.done)).toBe(true);
});

test("refuses bad bytes when they are set", () => {
  expect(errorOf(() => new Scanner(Uint8Array.of(97, 0xff)))).toMatchObject({ code: "invalid-utf8", index: 1 });
  expect(new Scanner(Uint8Array.of(0xff), { invalidBytes: "latin1" }).next()).toBe(0xff);
});

test("ends a loop that keeps reading the end", () => {
  const scanner = new Scanner("abc");
  const error = errorOf(() => {
    while (scanner.next() !== 34);
  });
  expect(error).toMatchObject({ code: "unexpected-end", index: 3 });
});

test("refuses nesting past the limit", () => {
  function nest(scanner) {
    if (!scanner.accept("(")) return;
    scanner.enter();
    nest(scanner);
    scanner.leave();
  }
  nest(new Scanner("(((", { maxDepth: 3 }));
  expect(errorOf(() => nest(new Scanner("(".repeat(100_000))))).toMatchObject({ code: "too-deep", index: 501 });
});

test("names characters", () => {
  const names = [32, 10, 9, EOF, 97, 27].map(describeChar);
  expect(names).toEqual(["<space>", "<newline>", "<tab>", "<end of file>", "'a'", "0x1b"]);
});

describe("sets", () => {
  test.each([/ab/, /\r\n|\n/, /a{2}/, /(?:a|(?:bc))/])("refuse %s, which needs more than one character", (pattern) => {
    expect(() => new Scanner("ab").accept(pattern)).toThrow(/acceptLiteral/);
    expect(() => charClass(pattern)).toThrow(TypeError);
  });

  test.each([/[a😀]+/u, /(?!b)\S/, /a|😀/, /a|\ud83d[\ude00-\ude4f]/, /(?<!b)[^b]/])("take %s", (pattern) => {
    expect(new Scanner("a😀b").acceptRun(pattern)).toBe(2);
  });

  test("are shared with the splitter", () => {
    const letters = new Charset("ab😀", { caseSensitive: false });
    expect(new Scanner("aB😀c").acceptRun(letters)).toBe(3);
    expect(new Scanner("aB1c").acceptRun(charClass(letters, /\d/))).toBe(3);
    const charset = charClass(/[a-z😀]/u);
    expect(split("a,b😀", { charset })).toEqual(["a", "b😀"]);
    expect(() => split("a,B", { charset })).toThrow(expect.objectContaining({ code: "not-in-charset", index: 2 }));
  });
});

test.each([-1, 0.5, Number.NaN])("peekAt refuses %d", (ahead) => {
  expect(() => new Scanner("ab").peekAt(ahead)).toThrow(RangeError);
});

test("scanQuoted takes the escapes that toText takes", () => {
  const piece = fc.constantFrom(
    ...String.raw`a \a \v \n \' \" \\ \q \x41 \xc3 \xa9 \x4 \101 \8 \u00e9 \ud800 \U0001f600 \😀`.split(" "),
  );
  const passes = (work) => {
    try {
      return work() !== undefined;
    } catch {
      return false;
    }
  };
  const property = fc.property(fc.array(piece, { maxLength: 3 }), fc.constantFrom('"', "'"), (pieces, mark) => {
    const text = mark + pieces.join("") + mark;
    expect(passes(() => scanQuoted(new Scanner(cut(text, 1)), { quotes: mark }))).toBe(passes(() => toText(text)));
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
  expect(toText(String.raw`"\'\u0041"`)).toBe("'A");
});
