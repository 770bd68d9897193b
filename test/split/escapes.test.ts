import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dialects, join, parseRows, split } from "../../src/index.js";
import { seeded } from "../support/arbitraries.js";
import { collectRows, cutAt } from "../support/chunks.js";

describe("logs", () => {
  test.each([
    ["clf", String.raw`"\x41" "\\x41" "\x5Cx41" "\x22\xC3\xa9"`, ["A", "\\x41", "\\x41", '"é']],
    ["clf", String.raw`"\n\t" "\\n" "\xE9" "\\xE9"`, ["\n\t", "\\n", "␚E9", "\\xE9"]],
    ["clf", String.raw`CORP\tom CORP\xavier CORP\x5Cann`, ["CORP\\tom", "CORP\\xavier", "CORP\\ann"]],
    ["logfmt", String.raw`a="\u00e9\U0001f600\x41\b\/" b="\\u00e9"`, ["a", "é😀A\b/", "b", "\\u00e9"]],
    ["logfmt", String.raw`a=\x41 b="C:\users\u12"`, ["a", "\\x41", "b", "C:\\users\\u12"]],
  ])("%s reads %s", (dialect, text, expected) => {
    expect(split(text, { dialect })).toEqual(expected);
    expect(parseRows(Buffer.from(text), { dialect })).toEqual([expected]);
  });

  const pieces = ["\\", '"', "x", "n", "E9", "41", "\n", "\x16", "é", "\ufffd", "␚", "😀"].map((text) =>
    Buffer.from(text),
  );
  const strays = [0xe9, 0xc3, 0xa9, 0xc0, 0x80, 0xed, 0xf4, 0xff].map((byte) => Buffer.of(byte));
  const values = fc.array(fc.constantFrom(...pieces, ...strays), { maxLength: 4 }).map((list) => Buffer.concat(list));
  const hex = (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const short = (char) => ({ "\\": "\\\\", '"': '\\"', "\n": "\\n" })[char] ?? hex(char);

  test.each([
    ["nginx", "clf", hex],
    ["Apache", "clf", short],
    ["Go", "logfmt", short],
  ])("no two values that %s writes become one", (_, dialect, spell) => {
    const sources = new Map();
    for (const value of fc.sample(values, seeded(4000))) {
      const bytes = value.toString("latin1");
      const [text] = split(`"${bytes.replace(/[^ -~]|["\\]/g, spell)}"`, { dialect });
      expect(sources.get(text) ?? bytes).toBe(bytes);
      sources.set(text, bytes);
      if (!text.includes("␚")) expect(Buffer.from(text)).toEqual(value);
    }
  });
});

describe("dump", () => {
  const dialect = "dump";

  test.each([
    [
      "sequences",
      "\\b\\f\\n\\r\\t\\v\\Z\\\\n\\q\t\\012\t\\101\\x42\\303\\251\n",
      [["\b\f\n\r\t\v\x1a\\nq", "\x0012", "ABé"]],
    ],
    ["an escaped tab or line break", "a\\\tb\tc\\\nd\r\\\ne\r\nf\\\\\n", [["a\tb", "c\nd\r\ne"], ["f\\"]]],
    ["quotes and empty fields", '"a\t\tb"\t\n', [['"a', "", 'b"', ""]]],
    ["the end line", "a\n\\.\nb\n\\.\r\n\\.x\n\\\\.\n\\.\t\\.\n\\.", [["a"], ["b"], [".x"], ["\\."], [".", "."]]],
    ["nulls", "\\N\t\\\\N\t\\Na\ta\\N\tN\t\\N\n\\N\r\n\\N", [[null, "\\N", "Na", "aN", "N", null], [null], [null]]],
  ])("reads %s, cut at any byte", async (_, text, expected) => {
    const options = { dialect, nulls: ["\\N"], header: false, onWarning() {} };
    expect(parseRows(text, options)).toEqual(expected);
    const bytes = Buffer.from(text);
    for (let cut = 0; cut <= bytes.length; cut++) {
      const rows = await collectRows(cutAt(bytes, [cut]), options);
      expect(rows, `cut at byte ${cut}`).toEqual(expected);
    }
  });

  test("join writes one line, with no null and no end line", () => {
    expect(join(["a\tb\r\n", "\\N", "\\.", ""], { dialect })).toBe("a\\tb\\r\\n\t\\\\N\t\\\\.\t");
  });
});

test.each(["csv", "tsv"])("in %s with an escape, an escaped line break continues the field", (dialect) => {
  const rows = parseRows("a\\\nb\nc\\\r\nd\ne\\\\\nf", { dialect, escape: "\\" });
  expect(rows).toEqual([["a\nb"], ["c\r\nd"], ["e\\"], ["f"]]);
});

test("a dialect's newlines alone end its records", () => {
  const dialect = { ...dialects.csv, newlines: ["\x1e"] };
  expect(parseRows("a,b\nc\x1ed,e\x1e", { dialect })).toEqual([
    ["a", "b\nc"],
    ["d", "e"],
  ]);
});

test("an unknown code is refused by name", () => {
  expect(() => split("a", { dialect: { ...dialects.clf, codes: ["hex"] } })).toThrow(/dialect.codes must be .*xHH/);
  expect(() => split("a", { quotes: [{ open: ["'"], close: ["'"], codes: ["hex"] }] })).toThrow(/quotes must be/);
});
