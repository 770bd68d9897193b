import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { WINDOW } from "../../src/engine/layout.js";
import { defaultRuneProcessors, join, split, tokenize } from "../../src/index.js";
import { anyDialect, forBytes, outcome, seeded, textFor } from "../support/arbitraries.js";
import { referenceTokens } from "../support/reference.js";

const limits = fc.constantFrom(undefined, undefined, 1, 2, 4);
const cases = (extra?: string[]) =>
  anyDialect.chain((dialect) => fc.tuple(fc.constant(dialect), textFor(dialect, extra), limits));
const valuesOf = (expected) => ("code" in expected ? expected : expected.map(({ value }) => value));

test("tokenize and split agree with the reference, lone surrogates included", async () => {
  const property = fc.asyncProperty(cases(["\ud800", "\udc00"]), async ([dialect, text, limit]) => {
    const expected = referenceTokens(text, dialect, limit);
    expect(await outcome(() => tokenize(text, { dialect, limit }))).toEqual(expected);
    expect(await outcome(() => split(text, { dialect, limit }))).toEqual(valuesOf(expected));
  });
  await fc.assert(property, seeded(1500));
});

test("bytes split as their text does", async () => {
  const property = fc.asyncProperty(cases(), async ([dialect, text, limit]) => {
    const actual = await outcome(() =>
      split(Buffer.from(text), { dialect, limit }).map((field) => `${Buffer.from(field)}`),
    );
    expect(actual).toEqual(forBytes(valuesOf(referenceTokens(text, dialect, limit)), text));
  });
  await fc.assert(property, seeded(600));
});

test("marks on a window's edge are read as anywhere else", async () => {
  const property = fc.asyncProperty(cases(), fc.nat(30), async ([dialect, tail], back) => {
    const expected = referenceTokens(`x${tail}`, dialect);
    const padding = "x".repeat(WINDOW - 1 - back);
    const actual = await outcome(() => split(`${padding}x${tail}`, { dialect }));
    if ("code" in expected) expect(actual).toEqual({ ...expected, index: expected.index + padding.length });
    else expect(actual.with(0, actual[0].slice(padding.length))).toEqual(valuesOf(expected));
  });
  await fc.assert(property, seeded(300));
});

test("a user's processor that changes nothing gives what the fast path gives", async () => {
  const dialect = {
    separators: [" ", ","],
    quotes: [
      ["'", "'"],
      ['"', '"'],
    ],
    escape: "\\",
  };
  const property = fc.asyncProperty(textFor(dialect), async (text) => {
    const runeProcessors = [...defaultRuneProcessors, (char) => char];
    expect(await outcome(() => tokenize(text, { runeProcessors }))).toEqual(await outcome(() => tokenize(text)));
  });
  await fc.assert(property, seeded(400));
});

const word = fc.string({ unit: fc.constantFrom(..."ab n,'\"\\\t\n\r#=[]$`*~;&|<>(){}!é«»”😀\u3000"), maxLength: 6 });
const words = fc.array(word, { minLength: 1, maxLength: 6 });

const expressible = {
  default: (fields) => !fields.includes(""),
  shell: () => true,
  windows: () => true,
  dump: () => true,
  chunks: (fields) => !fields.some((field) => field.includes("'") && field.includes('"')),
  arguments: () => true,
  csv: () => true,
  tsv: () => true,
  clf: () => true,
  w3c: () => true,
  logfmt: (fields) => fields.length % 2 === 0,
  words: (fields) => fields.every((field) => /^[^ \t]+$/.test(field)),
};

for (const [dialect, canExpress] of Object.entries(expressible)) {
  test(`${dialect}: split undoes join, and a token's span is its source`, () => {
    const property = fc.property(words.filter(canExpress), (fields) => {
      const text = join(fields, { dialect });
      expect(split(text, { dialect })).toEqual(fields);
      for (const { value, start, end } of dialect === "logfmt" ? [] : tokenize(text, { dialect })) {
        const source = text.slice(start, end);
        if (dialect === "chunks") expect(source).toBe(value);
        else if (dialect !== "w3c" || source[0] !== "#") expect(split(source, { dialect })).toEqual([value]);
      }
    });
    fc.assert(property, seeded(200));
  });
}

test.skipIf(process.platform === "win32")("sh reads a shell join as the same words", () => {
  const lists = fc.sample(words, seeded(300));
  const script = lists.map((list) => `printf '%s\\0' ${join(list, { dialect: "shell" })}`).join("\n");
  const printed = execFileSync("sh", { input: script, encoding: "utf8" });
  expect(printed.split("\0").slice(0, -1)).toEqual(lists.flat());
});
