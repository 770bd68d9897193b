import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseObjects, parseRows } from "../../src/index.js";
import { countFileRows, partitionFile, streamFileObjects } from "../../src/node/index.js";
import { workshop } from "../cli/support.js";
import { collect, collectRows, cutAt, inPieces } from "../support/chunks.js";
import { withWarnings } from "./sniff/warnings.js";

const { write, shell } = workshop();
const TEXT = "id,name\r\n1,Åsa\r\n2,Bo";
const ROWS = [
  ["id", "name"],
  ["1", "Åsa"],
  ["2", "Bo"],
];
const FORMS = {
  string: (text) => text,
  "UTF-8": (text) => Buffer.from(text),
  "windows-1252": (text) => Buffer.from(text, "latin1"),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
};

describe.each(Object.entries(FORMS))("in %s", (_, encode) => {
  async function expectSkipped(input) {
    const { records, codes } = withWarnings(parseRows, input);
    expect([records, codes.filter((code) => code !== "guessed-encoding")]).toEqual([ROWS, ["skipped-padding"]]);
    const streamed = [];
    const rows = await collectRows(inPieces(input, input.length > 999 ? 999 : 1), {
      onWarning: ({ code }) => streamed.push(code),
    });
    expect([rows, streamed]).toEqual([ROWS, codes]);
  }

  test.each([1, 2, 3, 4, 17, 100_001])("%i leading NULs are skipped", (count) =>
    expectSkipped(encode("\0".repeat(count) + TEXT)),
  );

  test.each(["\x1a", "\r\n\x1a", "\n\0\0\0", "\n\x1a\x1a\0"])("a final %j is skipped", (end) =>
    expectSkipped(encode(TEXT + end)),
  );
});

test("NUL and Ctrl-Z are data inside the input, as a delimiter, and at the end under a named dialect", () => {
  expect(parseRows("a,b\n1,\x1a\n2,\0x")).toEqual([
    ["a", "b"],
    ["1", "\x1a"],
    ["2", "\0x"],
  ]);
  expect(parseRows("\0a\0", { delimiter: "\0" })).toEqual([["", "a", ""]]);
  expect(parseRows("a,b\x1a", { dialect: "csv" })).toEqual([["a", "b\x1a"]]);
});

test("an input of nothing but NULs is empty, and UTF-32 is still refused", () => {
  expect([parseRows("\0\0"), parseRows(new Uint8Array(5001))]).toEqual([[], []]);
  for (const hex of ["0000feff00000061", "000000610000002c000000620000000a"]) {
    expect(() => parseRows(Buffer.from(hex, "hex"))).toThrow(/UTF-32/);
  }
});

test("skipFooter leaves out the last lines, in any encoding and any chunks", async () => {
  const line = fc.tuple(fc.constantFrom("a,b", "é", "x".repeat(70), " "), fc.constantFrom("\n", "\r\n", "\r"));
  const settings = fc.record({
    skipFooter: fc.nat(5),
    form: fc.constantFrom(...Object.keys(FORMS)),
    isOpen: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(line, { size: "large" }),
    fc.array(fc.nat(600)),
    settings,
    async (parts, cuts, { skipFooter, form, isOpen }) => {
      const lines = parts.map(([text, end], i) => (isOpen && i === parts.length - 1 ? text : text + end));
      const expected = parseRows(lines.slice(0, Math.max(0, lines.length - skipFooter)).join(""), { dialect: "csv" });
      const input = FORMS[form](lines.join(""));
      const options = { dialect: "csv", skipFooter, encoding: form === "string" ? undefined : form };
      expect(parseRows(input, options)).toEqual(expected);
      expect(await collectRows(cutAt(input, cuts), options)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 400 });
});

test("a footer is not read at all, and its empty lines count", () => {
  const input = Buffer.from('n;m\n1;2\n\nTotal, "caf\xe9\n\x1a', "latin1");
  expect(withWarnings(parseObjects, input, { skipFooter: 2, types: "number" })).toMatchObject({
    records: [{ n: 1, m: 2 }],
    codes: [],
  });
});

test("threads and ranges leave out the footer once", async () => {
  const path = write("report.csv", `id,n\n${"1,234567\n".repeat(300_000)}Total\nEnd\n`);
  const options = { skipFooter: 2, strict: true };
  expect(await countFileRows(path, { ...options, threads: 3 })).toBe(300_001);
  const small = write("small.csv", `id,n\n${"1,2\n".repeat(5)}${"a long footer".repeat(9)}\nEnd\n`);
  const objects = [];
  for (const range of await partitionFile(small, 20, options))
    objects.push(...(await collect(streamFileObjects(small, { ...options, range }))));
  expect(objects).toEqual(Array(5).fill({ id: "1", n: "2" }));
});

test("a pipe may pause among its leading NULs", () => {
  const feed = "head -c 8 /dev/zero; sleep 1.5; head -c 9 /dev/zero; printf 'a,b\\n1,2\\n'";
  expect(shell(`(${feed}) | runecut -q`).out).toBe('{"a":"1","b":"2"}\n');
});
