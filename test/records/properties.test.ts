import fc from "fast-check";
import { expect, test } from "vitest";
import { WINDOW } from "../../src/engine/layout.js";
import { countRows, parseRows, streamRows } from "../../src/index.js";
import { anyDialect, CSV, forBytes, outcome, seeded, textFor } from "../support/arbitraries.js";
import { collectRows, cutAt, inPieces } from "../support/chunks.js";
import { referenceRows } from "../support/reference.js";

const withComments = fc
  .tuple(anyDialect, fc.constantFrom(null, "#", "//"))
  .map(([dialect, comment]) => ({ ...dialect, comment, commentAt: "line" }));
// The mask scanner takes only dialects like these.
const rfc4180 = fc.constantFrom(
  CSV,
  CSV,
  { ...CSV, quotes: [] },
  { ...CSV, strayQuote: "error" },
  { ...CSV, afterQuote: "new" },
);
const options = fc.record({
  limit: fc.constantFrom(undefined, undefined, undefined, 1, 3),
  skipEmptyLines: fc.boolean(),
});
const cases = (dialects) => dialects.chain((dialect) => fc.tuple(fc.constant(dialect), textFor(dialect), options));
const cutPoints = fc.array(fc.nat(150), { maxLength: 6 });

/** Fields that are written as RFC 4180 says, so that long stretches stay with the mask scanner. */
const wellFormed = fc
  .array(
    fc.tuple(
      fc.string({ unit: fc.constantFrom(...'aaaaaé",\n\r'), maxLength: 12 }),
      fc.boolean(),
      fc.constantFrom(",", ",", ",", ",", "\n", "\r\n", "\r", "\n\n", ',5" pipe,'),
    ),
    { maxLength: 60, size: "max" },
  )
  .map((fields) =>
    fields
      .map(
        ([value, quotes, end]) => (quotes || /[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value) + end,
      )
      .join(""),
  );

async function agreesWithReference([dialect, text, given], cuts: number[]) {
  const expected = referenceRows(text, dialect, given);
  const read = { dialect, ...given, encoding: "utf-8" };
  for (const [input, wanted] of [
    [text, expected],
    [Buffer.from(text), forBytes(expected, text)],
  ]) {
    expect(await outcome(() => parseRows(input, read))).toEqual(wanted);
    expect(await outcome(() => collectRows(cutAt(input, cuts), read))).toEqual(wanted);
    expect(await outcome(() => countRows(cutAt(input, cuts), read))).toEqual("code" in wanted ? wanted : wanted.length);
  }
  expect(await outcome(() => collectRows(inPieces(text, 1), read))).toEqual(expected);
}

test("any dialect agrees with the reference, whole and in chunks", async () => {
  await fc.assert(fc.asyncProperty(cases(withComments), cutPoints, agreesWithReference), seeded(600));
});

test("messy CSV agrees with the reference", async () => {
  await fc.assert(fc.asyncProperty(cases(rfc4180), cutPoints, agreesWithReference), seeded(400));
});

test("well-formed CSV agrees with the reference", async () => {
  await fc.assert(
    fc.asyncProperty(fc.tuple(rfc4180, wellFormed, options), cutPoints, agreesWithReference),
    seeded(250),
  );
});

test("records across a window's edge, and a field longer than a window, are read as anywhere else", async () => {
  const property = fc.asyncProperty(
    cases(fc.oneof(rfc4180, withComments)),
    fc.nat(40),
    fc.boolean(),
    async ([dialect, tail], back, isOneField) => {
      const expected = referenceRows(`x${tail}`, dialect);
      fc.pre(!("code" in expected));
      const padding = isOneField ? "x".repeat(2 * WINDOW - back) : `${"x".repeat(WINDOW - 1 - back)}\n`;
      const wanted = isOneField
        ? expected.with(0, expected[0].with(0, padding + expected[0][0]))
        : [[padding.trim()], ...expected];
      for (const input of [`${padding}x${tail}`, Buffer.from(`${padding}x${tail}`)]) {
        expect(parseRows(input, { dialect })).toEqual(wanted);
        expect(await countRows(input, { dialect })).toBe(wanted.length);
      }
    },
  );
  await fc.assert(property, seeded(150));
});

test("bad records, their places and the good rows are the same however the input is chunked", async () => {
  const read = async (source, given) => {
    const told = [];
    const tell = ({ code, index, line, column }) => told.push([code, index, line, column]);
    return [await collectRows(source, { ...given, onError: tell, onWarning: tell }), told];
  };
  const limits = fc.record({ strict: fc.boolean(), maxRecordSize: fc.constantFrom(undefined, 5, 30) });
  const property = fc.asyncProperty(
    cases(fc.oneof(rfc4180, withComments)),
    limits,
    async ([dialect, text, given], more) => {
      for (const input of [text, Buffer.from(text)]) {
        const all = { dialect, ...given, ...more, encoding: "utf-8" };
        const [rows, told] = await read(input, all);
        expect(await read(inPieces(input, 1), all)).toEqual([rows, told]);
        expect(await countRows(input, { ...all, onError() {} })).toBe(rows.length);
        for (const [, index, line, column] of told) {
          const lines = `${input.slice(0, index)}`.split(/\r\n|\r|\n/);
          expect([line, column]).toEqual([lines.length, [...lines.at(-1)].length + 1]);
        }
      }
    },
  );
  await fc.assert(property, seeded(400));
});

test("two streams read in turns do not disturb each other", async () => {
  const property = fc.asyncProperty(
    fc.tuple(wellFormed, wellFormed),
    fc.integer({ min: 1, max: 40 }),
    async (texts, size) => {
      const dialects = [CSV, { ...CSV, escape: "\\", separators: [",", "é"], strayQuote: "data", afterQuote: "raw" }];
      const streams = texts.map((text, i) => streamRows(inPieces(Buffer.from(text), size), { dialect: dialects[i] }));
      const rows = [[], []];
      for (let open = 2; open > 0; ) {
        const steps = await Promise.all(streams.map((stream) => stream.next()));
        for (const [i, { value = [] }] of steps.entries()) rows[i].push(...value);
        open = steps.filter(({ done }) => !done).length;
      }
      expect(rows).toEqual(texts.map((text, i) => referenceRows(text, dialects[i])));
    },
  );
  await fc.assert(property, seeded(60));
});
