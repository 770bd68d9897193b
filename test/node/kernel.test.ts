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
  ..."ab019.,;|\t \"'\\\n\r=+-@%eE()/_\x01\x08\x0c\x1f\x7f!#éя森🌲\ufeff$€＝－（",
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
  const onWarning = ({ code, problem }) => /^(?:uneven-row|joined-rows)$/.test(code) || warnings.push(problem);
  for await (const chunk of convertFile(path, { ...options, onWarning })) chunks.push(chunk);
  return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Buffer.concat(chunks)), warnings };
}

function fromStrings(bytes: Uint8Array, { to, escapeFormulas, quoting, nullAs, ...options }) {
  const warnings: string[] = [];
  const records = options.header === false ? parseRows(bytes, options) : parseObjects(bytes, options);
  if (to === "csv" || to === "tsv") {
    const text = formatRows(records, {
      dialect: to,
      escapeFormulas,
      quoting,
      nullAs,
      onWarning: ({ problem }) => warnings.push(problem),
    });
    return { text, warnings };
  }
  const lines = records.map((record) => JSON.stringify(record));
  return { text: to === "json" ? `[\n${lines.join(",\n")}\n]\n` : `${lines.join("\n")}\n`, warnings };
}

async function outcome(run) {
  try {
    return await run();
  } catch (error) {
    if (error.code !== "unwritable-cell") throw error;
    return error.problem;
  }
}

const cellOptions = fc.record({
  quoting: fc.constantFrom(undefined, undefined, "all", "never"),
  nullAs: fc.constantFrom(undefined, undefined, "", "0", "é"),
});

test("the kernel writes what JSON.stringify and formatRows do", async () => {
  const settings = fc.record({
    dialect: fc.constantFrom("csv", "clf"),
    encoding: fc.constantFrom("utf-8", "utf-16le"),
    to: fc.constantFrom("jsonl", "json", "csv", "tsv"),
    escapeFormulas: fc.boolean(),
    nulls: fc.constantFrom(undefined, ["", "a"]),
    select: fc.constantFrom(undefined, undefined, [1], [2, 0]),
    header: fc.constantFrom(false, ["a", 'q"é', "__proto__"]),
  });
  const repeats = fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 1, 700);
  await fc.assert(
    fc.asyncProperty(table, settings, cellOptions, repeats, async (rows, given, cells, times) => {
      const options = given.to.endsWith("sv") ? { ...given, ...cells, header: false } : given;
      const separator = options.dialect === "csv" ? "," : " ";
      const lines = rows.map((row) => `${row.map(SOURCES[options.dialect]).join(separator) || '""'}\n`);
      const bytes = Buffer.from(lines.join("").repeat(times), options.encoding);
      const made = await outcome(() => converted(write("table", bytes), options));
      expect(made).toEqual(await outcome(() => fromStrings(bytes, options)));
    }),
    { seed: 5, numRuns: 600 },
  );
});

const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(..."0000159"), maxLength, size: "max" });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const among = fc.constantFrom;
const TYPED_CELLS = {
  number: fc.oneof(
    joined(
      among("", "", "-", "+", "$"),
      digits(9),
      among(".", ".", ",", ""),
      digits(10),
      among("", "", "", "e-7", " "),
    ),
    joined(among("", "-"), among("0.", "0,"), digits(9)),
    fc.double().map(String),
  ),
  bigint: joined(among("", "-"), digits(19)),
  boolean: among("true", "FALSE", "True ", " false", " "),
  date: fc.oneof(
    joined(
      among("2024-02-29", "0001-12-01", "2024-3-5", "2024-03-5 ", "2024/03/05", "2024 03 05"),
      among(
        "",
        "T10:15",
        " 23:59:59",
        "T00:00:00.5",
        "T00:00:00,25",
        " 01:02:03.456",
        "T01:02:03.4567",
        " 1:02:03",
        " 01:02:03:4",
      ),
      among("", "", "Z", "+02", " UTC"),
    ),
    among("1740996005"),
  ),
  string: cell,
};

test("typed records from the kernel are, byte for byte, those made of values", async () => {
  const columns = fc.array(among(...Object.keys(TYPED_CELLS), "number", undefined), { minLength: 1, maxLength: 4 });
  const tables = columns.chain((types) => {
    const row = fc.tuple(
      ...types.map((type) => fc.oneof({ arbitrary: TYPED_CELLS[type ?? "string"], weight: 6 }, among("", "-"))),
    );
    const ragged = fc.tuple(row, among(9, 9, 9, 1, 2)).map(([cells, length]) => [...cells, "7"].slice(0, length));
    return fc.tuple(fc.constant(types), fc.array(ragged, { minLength: 30, maxLength: 60 }));
  });
  const settings = fc.record({
    dialect: among("csv", "csv", "clf"),
    encoding: among("utf-8", "utf-16le"),
    to: among("jsonl", "json", "csv", "tsv"),
    decimal: among(undefined, undefined, ","),
  });
  await fc.assert(
    fc.asyncProperty(tables, settings, cellOptions, async ([types, rows], given, cells) => {
      const separator = given.dialect === "csv" ? "," : " ";
      const lines = rows.map((row) => `${row.map(SOURCES[given.dialect]).join(separator) || '""'}\n`);
      const path = write("typed", Buffer.from(lines.join(""), given.encoding));
      const header = types.map((_, i) => `c${i}`);
      const options = { ...given, ...(given.to.endsWith("sv") && cells), header, types, onError() {} };
      // Under `process` the kernel writes nothing.
      const general = await outcome(() => converted(path, { ...options, process: (field) => field }));
      expect(await outcome(() => converted(path, options))).toEqual(general);
    }),
    { seed: 5, numRuns: 400 },
  );
});

test("decimals of 15 to 18 digits are written as JavaScript prints them", async () => {
  const mantissa = fc.oneof(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.bigInt(2n ** 52n, 2n ** 52n + 2n));
  const float = fc.noBias(fc.tuple(mantissa, fc.integer({ min: -76, max: 4 }), fc.integer({ min: 14, max: 18 })));
  const texts = fc.sample(float, { seed: 5, numRuns: 100_000 }).map(([bits, exponent, length]) => {
    const value = Number(bits) * 2 ** exponent;
    return length === 14 ? `${-value}` : value.toPrecision(length);
  });
  const { text } = await converted(write("floats", texts.join("\n")), { header: false, types: "number", to: "csv" });
  expect(text.split("\n").filter((line, i) => line && line !== `${Number(texts[i])}`)).toEqual([]);
  expect(text.split("\n")).toHaveLength(texts.length + 1);
});

test("the kernel takes inferred records after the sample, and makes no value of a plain cell", async () => {
  const calls = vi.mocked(convertStaged).mock;
  const path = write("inferred", `day;n;ok;t\n${"2000-01-03;-1469,2500;TRUE;é\n".repeat(1500)}`);
  const { convertStaged: real } = await vi.importActual("../../src/engine/convert-kernel.js");
  vi.mocked(convertStaged)
    .mockClear()
    .mockImplementation((plan, from, to, isWide) => real(plan, from, to, isWide, expect.unreachable));
  const { text } = await converted(path, { types: "infer" });
  expect(calls.results.reduce((rows, { value }, i) => rows + value.next - calls.calls[i][1], 0)).toBe(500);
  vi.mocked(convertStaged).mockImplementation(real);
  expect(text).toBe('{"day":"2000-01-03T00:00:00.000Z","n":-1469.25,"ok":true,"t":"é"}\n'.repeat(1500));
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
