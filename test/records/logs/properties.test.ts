import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRows } from "../../../src/index.js";
import { collectRows, cutAt } from "../../support/chunks.js";

const SEEDED = { seed: 13, numRuns: 400 };
const textOf = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(" ", ":", "a", "é", "\u{1f600}"), minLength, maxLength });

const anyKey = fc.record({
  name: fc.constantFrom("", "x", "y", "z"),
  order: fc.nat(2),
  pads: fc.boolean(),
  literal: textOf(1, 2),
});
const anyPattern = fc
  .tuple(textOf(0, 1), fc.array(anyKey, { minLength: 1, maxLength: 4 }), fc.boolean())
  .filter(([, keys]) => keys.some(({ name }) => name))
  .map(([prefix, keys, isOpen]) => ({ prefix, keys: isOpen ? keys.with(-1, { ...keys.at(-1), literal: "" }) : keys }));
const anyLog = fc
  .array(fc.tuple(textOf(0, 14), fc.constantFrom("\n", "\n", "\r\n")), { maxLength: 10 })
  .map((lines) => lines.flat().join(""));

function sourceOf({ prefix, keys }) {
  const keyOf = ({ name, order, pads }) => `%{${name && `+${name}${order ? `/${order}` : ""}`}${pads ? "->" : ""}}`;
  return prefix + keys.map((key) => keyOf(key) + key.literal).join("");
}

/** The rules of dissect, one after the other. */
function dissect({ prefix, keys }, line: string) {
  if (!line.startsWith(prefix)) return undefined;
  let rest = line.slice(prefix.length);
  const pieces = [];
  for (const [i, { name, order, pads, literal }] of keys.entries()) {
    const end = literal ? rest.indexOf(literal) : rest.length;
    if (end < 0) return undefined;
    if (name) pieces.push({ name, order, value: rest.slice(0, end), joiner: (keys[i - 1]?.literal ?? prefix) || " " });
    rest = rest.slice(end + literal.length);
    while (pads && literal && rest.startsWith(literal)) rest = rest.slice(literal.length);
  }
  const values = {};
  for (const { name, value, joiner } of pieces.toSorted((a, b) => a.order - b.order)) {
    values[name] = name in values ? values[name] + joiner + value : value;
  }
  return { values, last: pieces.at(-1).name };
}

function referenceRows(patterns, text: string, multiline: boolean) {
  const entries = [];
  let gap = "";
  for (const line of text.split(/\r?\n/)) {
    gap += "\n";
    if (line === "") continue;
    const entry = patterns.map((pattern) => dissect(pattern, line)).find(Boolean);
    const open = entries.at(-1);
    if (entry) entries.push(entry);
    else if (multiline && open) open.values[open.last] += gap + line;
    gap = "";
  }
  const names = [...new Set(patterns.flatMap(({ keys }) => keys.map(({ name }) => name)))].filter(Boolean);
  return entries.map(({ values }) => names.map((name) => values[name] ?? null));
}

test("patterns agree with a plain matcher, in text and in bytes, however those are chunked", async () => {
  const patternList = fc.array(anyPattern, { minLength: 1, maxLength: 2 });
  const cutList = fc.array(fc.nat(120), { maxLength: 5 });
  const property = fc.asyncProperty(
    patternList,
    anyLog,
    fc.boolean(),
    cutList,
    async (patterns, text, multiline, cuts) => {
      const rows = referenceRows(patterns, text, multiline);
      const reports = [];
      for (const input of [text, Buffer.from(text)]) {
        for (const read of [
          (options) => parseRows(input, options),
          (options) => collectRows(cutAt(input, cuts), options),
        ]) {
          const errors = [];
          const onError = ({ message, raw }) => errors.push([message, raw]);
          expect(await read({ pattern: patterns.map(sourceOf), multiline, onError })).toEqual(rows);
          reports.push(errors);
        }
      }
      expect(reports).toEqual(reports.map(() => reports[0]));
    },
  );
  await fc.assert(property, SEEDED);
});

test("a detected log is the same however it is chunked", async () => {
  const line = fc.constantFrom(
    "Mar  3 10:00:05 web1 cron[7]: ran é",
    "2025-03-03 10:00:05,120 INFO up",
    "\tat here",
    "",
    'a - build bot [03/Mar/2025:10:00:05 +0000] "GET /" 200 5',
    'v a - - [03/Mar/2025:10:00:05 +0000] "GET /" 200 5',
    "a=1 b=2",
  );
  const property = fc.asyncProperty(fc.array(line, { maxLength: 8 }), fc.array(fc.nat(200)), async (lines, cuts) => {
    const bytes = Buffer.from(lines.join("\n"));
    const options = { onWarning: () => {} };
    expect(await collectRows(cutAt(bytes, cuts), options)).toEqual(parseRows(`${bytes}`, options));
  });
  await fc.assert(property, SEEDED);
});
