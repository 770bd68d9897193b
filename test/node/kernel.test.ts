// The convert kernel against the same output made from strings.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { convertStaged } from "../../src/engine/convert-kernel.js";
import { formatRows, parseObjects, parseRows } from "../../src/index.js";
import { convertFile } from "../../src/node/convert-file.js";
import { workshop } from "../cli/support.js";

vi.mock("../../src/engine/convert-kernel.js", { spy: true });

const { write } = workshop();

const PIECES = [
  ..."ab019.,;|\t \"'\\\n\r=+-@%eE()/_\x01\x08\x0c\x1f\x7f!#éя森🌲\ufeff",
  "sep=",
  "123456",
  "x".repeat(15),
];
const cell = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(""));
const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 12 });

const SOURCES = {
  csv: (text: string) => (/^\w*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`),
  clf: (text: string) => `"${text.replace(/["\\]/g, "\\$&").replace(/[\r\n]/g, "")}"`,
};

async function converted(path: string, options) {
  const chunks = [];
  const warnings: string[] = [];
  for await (const chunk of convertFile(path, { ...options, onWarning: ({ problem }) => warnings.push(problem) })) {
    chunks.push(chunk);
  }
  return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Buffer.concat(chunks)), warnings };
}

function fromStrings(bytes: Uint8Array, { to, escapeFormulas, ...options }) {
  const warnings: string[] = [];
  const records = options.header === false ? parseRows(bytes, options) : parseObjects(bytes, options);
  if (to === "csv" || to === "tsv") {
    const text = formatRows(records, {
      dialect: to,
      escapeFormulas,
      onWarning: ({ problem }) => warnings.push(problem),
    });
    return { text, warnings };
  }
  const lines = records.map((record) => JSON.stringify(record));
  return { text: to === "json" ? `[\n${lines.join(",\n")}\n]\n` : `${lines.join("\n")}\n`, warnings };
}

test("the kernel writes what JSON.stringify and formatRows do", async () => {
  const settings = fc.record({
    dialect: fc.constantFrom("csv", "clf"),
    encoding: fc.constantFrom("utf-8", "utf-16le"),
    to: fc.constantFrom("jsonl", "json", "csv", "tsv"),
    escapeFormulas: fc.boolean(),
    select: fc.constantFrom(undefined, undefined, [1], [2, 0]),
    header: fc.constantFrom(false, ["a", 'q"é', "__proto__"]),
  });
  const repeats = fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 1, 700);
  await fc.assert(
    fc.asyncProperty(table, settings, repeats, async (rows, given, times) => {
      const options = given.to.endsWith("sv") ? { ...given, header: false } : given;
      const separator = options.dialect === "csv" ? "," : " ";
      const lines = rows.map((row) => `${row.map(SOURCES[options.dialect]).join(separator) || '""'}\n`);
      const bytes = Buffer.from(lines.join("").repeat(times), options.encoding);
      expect(await converted(write("table", bytes), options)).toEqual(fromStrings(bytes, options));
    }),
    { seed: 5, numRuns: 600 },
  );
});

test("the kernel takes plain records, and longer ones after the first", async () => {
  const calls = vi.mocked(convertStaged).mock;
  vi.mocked(convertStaged).mockClear();
  await converted(write("ragged", `a,b\n${'1,"é""x"\n1,2,3\n'.repeat(50)}`), { dialect: "csv" });
  expect(calls.results.reduce((rows, { value }, i) => rows + value.next - calls.calls[i][1], 0)).toBe(99);
});

test.each([
  ["a field longer than a window", ["a", "b"], `1,2\n${"é".repeat(70_000)},x\n3,4\n`],
  ["a window of six-byte escapes", ["a"], `${"\x01".repeat(60_000)}\n`.repeat(3)],
  ["names far longer than their values", ["a".repeat(100_000), "b".repeat(100_000)], "1,2\n".repeat(40)],
  ["names too long for the kernel", ["a".repeat(600_000)], "1\n2\n"],
])("%s", async (_, header, text) => {
  const options = { dialect: "csv", encoding: "utf-8", header, to: "jsonl", escapeFormulas: true };
  const { text: written } = await converted(write("edge", text), options);
  expect(written === fromStrings(Buffer.from(text), options).text).toBe(true);
});
