import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WINDOW } from "../../src/engine/layout.js";
import { join, parseRows, split, tokenize } from "../../src/index.js";
import { seeded } from "../support/arbitraries.js";
import { referenceWindowsArguments } from "../support/reference.js";
import { thrownBy } from "../support/thrown.js";

const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((list) => list.join(""));

function expectEveryWay(text: string, dialect, expected: string[]) {
  expect(split(text, { dialect })).toEqual(expected);
  expect(tokenize(text, { dialect }).map(({ value }) => value)).toEqual(expected);
  expect(split(text, { dialect, runeProcessors: [(char) => char] })).toEqual(expected);
  if (!text.includes("\n")) expect(parseRows(text, { dialect }).flat()).toEqual(expected);
}

describe("shell", () => {
  const dialect = "shell";

  test.each([
    [String.raw`$'\a\b\e\E\f\n\r\t\v\\\'\"\?'`, ["\x07\b\x1b\x1b\f\n\r\t\v\\'\"?"]],
    [String.raw`$'\x41\x9z\x414' $'\101\7\1011\501'`, ["A\tzA4", "A\x07A1A"]],
    [String.raw`$'\cA\cz\c?\c[\c\\'`, ["\x01\x1a\x7f\x1b\x1c"]],
    [String.raw`$'\u0021\u00e9\u41\U0001F600\ud83d\ude00'`, ["!éA😀😀"]],
    [String.raw`$'\xc3\xa9\342\202\254' $'\xc3'$'\xa9'`, ["é€", "é"]],
    [String.raw`$'caf\xe9' $'\ud800'`, ["caf␚E9", "␚ED␚A0␚80"]],
    [String.raw`$'\q\x\u\8\U00110000\c' $'\x4'1`, [String.raw`\q\x\u\8\U00110000\c`, "\x041"]],
    [String.raw`$'a\0b' $'' a$'b c'd`, ["a\0b", "", "ab cd"]],
    [String.raw`"$'\n'" \$'\n' $$'\n' $$$'\t' $ $a`, ["$'\\n'", "$\\n", "$$\\n", "$$\t", "$", "$a"]],
    ["$'a\\\nb'", ["a\\\nb"]],
  ])("reads %s", (text, expected) => expectEveryWay(text, dialect, expected));

  test("gives a token its whole source, and an open quote its place", () => {
    const token = { value: "A", start: 2, end: 9, quoted: true, escaped: true };
    expect(tokenize("a $'\\x41'", { dialect })[1]).toEqual(token);
    expect(thrownBy(() => split("a $'b\\'", { dialect }))).toMatchObject({ code: "unclosed-quote", index: 2 });
  });

  test("reads a code that a window's edge cuts", () => {
    for (let back = 0; back < 20; back++) {
      const padding = "x".repeat(WINDOW - back);
      expect(split(`${padding}$'\\xc3\\xa9\\u20ac'`, { dialect })[0].slice(padding.length)).toBe("é€");
    }
  });

  // An older bash has no \u, and without a UTF-8 locale none decodes it.
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
  const hasBash = spawnSync("bash", ["-c", "printf $'\\u00e9'"], { env, encoding: "utf8" }).stdout === "é";

  test.skipIf(!hasBash)("gives the bytes that bash gives, and join writes them back", () => {
    // No piece makes a NUL, at which bash ends the string, or a code point that Unicode lacks.
    const escapes = String.raw`\a \b \e \E \f \n \r \t \v \\ \' \" \? \q \8 \xg \x4 \x41 \xc3 \xA9 \xff \7 \18 \101 \303
      \251 \777 \cA \cz \c? \c\\ \u41z \u00e9 \u20AC \ug \U0001f600 \U41z`.split(/\s+/);
    const stretch = fc.oneof(
      { weight: 4, arbitrary: textOf([...escapes, ...'a1F "$é😀\n', "\\\n"], 6).map((text) => `$'${text}'`) },
      fc.constantFrom("a", "1", "''", "'\\n$'", "\"$'a'\"", "\\$'\\t'", "\\ "),
    );
    const word = fc.array(stretch, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
    const line = fc.sample(word, seeded(1500)).join(" ");
    const printedBy = (words: string) => execFileSync("bash", { input: `printf '%s\\0' ${words}`, env });
    const wordsIn = (printed: Buffer, encoding) => printed.toString(encoding).split("\0").slice(0, -1);

    const printed = printedBy(line);
    const bytes = split(Buffer.from(line), { dialect }).map((field) => Buffer.from(field).toString("latin1"));
    expect(bytes).toEqual(wordsIn(printed, "latin1"));
    const fields = split(line, { dialect });
    const isText = wordsIn(printed, "utf8").map((text) => !text.includes("\ufffd"));
    expect(fields.map((field) => !field.includes("␚"))).toEqual(isText);
    expect(fields.filter((_, i) => isText[i])).toEqual(wordsIn(printed, "utf8").filter((_, i) => isText[i]));
    expect(wordsIn(printedBy(join(fields, { dialect })), "utf8")).toEqual(fields);
  });
});

describe("windows", () => {
  const dialect = "windows";

  test.each([
    ['"a b c" d e', ["a b c", "d", "e"]],
    [String.raw`"ab\"c" "\\" d`, ['ab"c', "\\", "d"]],
    [String.raw`a\\\b d"e f"g h`, [String.raw`a\\\b`, "de fg", "h"]],
    [String.raw`a\\\"b c d`, [String.raw`a\"b`, "c", "d"]],
    [String.raw`a\\\\"b c" d e`, [String.raw`a\\b c`, "d", "e"]],
    ['a"b"" c d', ['ab" c d']],
    ["\\\\host\\share\\ 'a b' \"\" C:\\", ["\\\\host\\share\\", "'a", "b'", "", "C:\\"]],
  ])("reads %s", (text, expected) => expectEveryWay(text, dialect, expected));

  test("agrees with the reference", () => {
    const property = fc.property(textOf([...'\\\\\\""  \taé😀'], 30), (line) => {
      const expected = referenceWindowsArguments(line);
      expectEveryWay(line, dialect, expected);
      expect(split(Buffer.from(line), { dialect }).map((field) => `${Buffer.from(field)}`)).toEqual(expected);
    });
    fc.assert(property, seeded(1500));
  });

  test("reads and writes runs of backslashes that are longer than a window", () => {
    const run = "\\".repeat(3 * WINDOW + 1);
    const fields = [`${run}a b`, `${run}"`, ` ${run}`];
    expect(split(join(fields, { dialect }), { dialect })).toEqual(fields);
  });

  test("join quotes only where it must, as the reference reads it", () => {
    expect(join(["C:\\a\\", "C:\\a b\\", 'a\\"b', ""], { dialect })).toBe(String.raw`C:\a\ "C:\a b\\" "a\\\"b" ""`);
    const property = fc.property(fc.array(textOf([...'\\\\" \t\naé'], 8)), (fields) => {
      expect(referenceWindowsArguments(join(fields, { dialect }))).toEqual(fields);
    });
    fc.assert(property, seeded(500));
  });
});
