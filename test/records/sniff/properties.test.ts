import fc from "fast-check";
import { expect, test } from "vitest";
import { parseObjects, parseRows, streamObjects } from "../../../src/index.js";
import { collect, cutAt, inPieces } from "../../support/chunks.js";

const ENCODERS = {
  string: (text) => text,
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16LE with a BOM": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE with a BOM": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
};
const encoder = fc.constantFrom(...Object.keys(ENCODERS));

test("a table gives the same objects however it is saved", () => {
  const note = fc.constantFrom("crème brûlée", "6 €", "a, b", "x;y", 'a "b"', "two\nlines", "it's", "", "9:30", "1,5");
  const rows = fc.array(fc.record({ id: fc.nat().map(String), "full note": note, größe: note }), { minLength: 1 });
  const saving = fc.record({
    encoder,
    delimiter: fc.constantFrom(",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    blankRows: fc.integer({ min: 0, max: 2 }),
    title: fc.constantFrom([], ["Stock"], ["Stock list, May 2024", ""]),
    hasSepLine: fc.boolean(),
  });
  const property = fc.property(rows, saving, (objects, { delimiter, lineEnd, blankRows, title, ...rest }) => {
    const write = (cell) => (cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    const lines = [Object.keys(objects[0]), ...objects.map(Object.values)].map((row) => row.map(write).join(delimiter));
    const above = [...(rest.hasSepLine ? [`sep=${delimiter}`] : []), ...title];
    const text = [...above, lines.join(lineEnd.repeat(blankRows + 1))].join(lineEnd);
    expect(parseObjects(ENCODERS[rest.encoder](text))).toEqual(objects);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

const PIECES = [..."ab1,,;|\t: \"'\\#é雪🌲\n\n\r", "k=v ", "09:15:00", "1,5", "sep=;\n", "#Fields: a b\n"];
const scrap = fc.array(fc.constantFrom(...PIECES), { maxLength: 24 }).map((pieces) => pieces.join(""));
// The repeats put the end of the sample, by lines or by size, inside the input.
const messy = fc
  .tuple(scrap, scrap, fc.constantFrom(0, 1, 99, 100, 1500), scrap)
  .map(([head, body, repeats, tail]) => head + body.repeat(repeats) + tail);

async function outcome(source) {
  const events = [];
  const note = ({ code, index }) => events.push([code, index]);
  const objects = await collect(streamObjects(source, { onWarning: note, onError: note, maxRows: 150 })).catch(note);
  return { objects, events: events.sort() };
}

test("the answer is the same however the input is chunked", async () => {
  const cuts = fc.array(fc.nat(), { maxLength: 5 });
  const property = fc.asyncProperty(
    messy,
    encoder,
    cuts,
    fc.integer({ min: 1, max: 9 }),
    async (text, name, at, size) => {
      const input = ENCODERS[name](text);
      const whole = await outcome([input]);
      const places = at.map((cut) => cut % (input.length + 1));
      expect(await outcome(cutAt(input, places))).toEqual(whole);
      expect(await outcome(inPieces(input, size + (input.length >> 9)))).toEqual(whole);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 100 });
});

test("chunked UTF-16 fills its sample, though it is decoded only on demand", async () => {
  const bytes = ENCODERS["UTF-16LE with a BOM"](`a,b\n1,${"x".repeat(20000)}\n`);
  for (const size of [2, 34, 102]) expect(await outcome(inPieces(bytes, size))).toEqual(await outcome([bytes]));
});

test("rows lose no line to a guess", () => {
  const line = fc.array(fc.constantFrom(..."ab1,;|\t: #", "Title", "1,5"), { maxLength: 8 });
  const lines = fc.array(line.map((pieces) => `${pieces.join("")}x`));
  const property = fc.property(lines, (all) => {
    expect(parseRows(all.join("\n"))).toHaveLength(all.length);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
