import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseObjects } from "../../src/index.js";
import { splitFile } from "../../src/node/index.js";
import { jsonLines, treacherousCsv, workshop } from "../cli/support.js";

const { write, folder } = workshop();
let folders = 0;
const newFolder = () => join(folder, `parts-${folders++}`);
const textsOf = (parts) => parts.map(({ path }) => readFileSync(path, "utf8"));
const cut = async (content, options, name = "input.csv") =>
  textsOf(await splitFile(write(name, content), newFolder(), options));

const READERS = {
  copy: (bytes) => parseObjects(bytes, { dialect: "csv" }),
  csv: (bytes) => parseObjects(bytes, { dialect: "csv" }),
  json: (bytes) => JSON.parse(bytes),
  jsonl: (bytes) => jsonLines(`${bytes}`),
  arrow: (bytes) =>
    tableFromIPC(bytes)
      .toArray()
      .map((row) => ({ key: row.key ?? "", text: row.text ?? "" })),
};

test("the parts of a split, joined, are the input's records", async () => {
  const cell = fc.constantFrom("x", "X", "é", '"a\nb,c"', '"\r\n""\n"', "", "y".repeat(9000));
  const line = fc
    .tuple(cell, cell, fc.constantFrom("\n", "\r\n", "\r", "\n\n"))
    .map(([a, b, end]) => `${a},${b}${end}`);
  const rule = fc.oneof(
    fc.record({ rows: fc.integer({ min: 1, max: 9 }) }),
    fc.record({ size: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 90_000 })) }),
    fc.constant({ by: "key" }),
  );
  const settings = fc.record({
    format: fc.constantFrom(...Object.keys(READERS)),
    encoding: fc.constantFrom("utf-8", "utf-16le", "latin1"),
    where: fc.constantFrom(undefined, { text: { not: "x" } }),
  });
  const lines = fc.array(line, { maxLength: 40, size: "max" });
  const property = fc.asyncProperty(lines, rule, settings, async (lines, rule, { format, ...reading }) => {
    const bytes = Buffer.from(`key,text\n${lines.join("")}x,end`, reading.encoding);
    const options = { ...reading, dialect: "csv" };
    const output = format === "copy" ? {} : { to: format, types: format === "arrow" ? "string" : undefined };
    const parts = await splitFile(write("input.csv", bytes), newFolder(), {
      ...options,
      ...rule,
      ...output,
      escapeFormulas: false,
    });
    const records = parts.map(({ path }) => READERS[format](readFileSync(path)));
    const expected = parseObjects(bytes, options);
    expect(records.map(({ length }) => length)).toEqual(parts.map(({ rows }) => rows));
    if (rule.by) {
      const keys = [...new Set(expected.map(({ key }) => key))];
      expect(records).toEqual(keys.map((key) => expected.filter((record) => record.key === key)));
      return;
    }
    expect(records.flat()).toEqual(expected);
    expect(readdirSync(dirname(parts[0].path)).sort()).toEqual(parts.map(({ path }) => basename(path)));
    if (rule.rows) expect(parts).toHaveLength(Math.ceil(expected.length / rule.rows));
    else expect(parts.filter(({ path, rows }) => rows > 1 && statSync(path).size > rule.size)).toEqual([]);
  });
  await fc.assert(property, { seed: 15, numRuns: 200 });
});

test("a large file is copied byte for byte, also from gzip", async () => {
  const text = treacherousCsv(30_000);
  const header = "id,note,share\n";
  const parts = await cut(gzipSync(text), { size: 200_000 }, "input.csv.gz");
  expect(header + parts.map((part) => part.replace(header, "")).join("")).toBe(text);
  for (const part of parts.slice(0, -1)) expect(200_000 - Buffer.byteLength(part)).toBeLessThan(300);
});

const ENTRY = '192.0.2.1 - - [03/Mar/2025:10:00:05 +0000] "GET /a HTTP/1.1" 200 512\n';

test.each([
  ["a header as it is written", '"a";"b"\r\nx;"2"\r\ny;3\r\n', ['"a";"b"\r\nx;"2"\r\n', '"a";"b"\r\ny;3\r\n']],
  ["Excel's sep= line", "sep=:\na:b\nx:2\ny:3\n", ["sep=:\na:b\nx:2\n", "sep=:\na:b\ny:3\n"]],
  ["a log without a header", ENTRY + ENTRY, [ENTRY, ENTRY]],
  ["logfmt", "a=1 b=2\nc=3 d=4\n", ["a=1 b=2\n", "c=3 d=4\n"]],
  [
    "the names that hold",
    "#Version: 1\n#Fields: a b\n1 2\n#Fields: c d\n3 4\n",
    ["#Version: 1\n#Fields: a b\n1 2\n", "#Fields: c d\n3 4\n"],
  ],
  ["no part without records", "a,b\n", []],
])("copies keep %s", async (_, text, parts) => {
  expect(await cut(text, { rows: 1 })).toEqual(parts);
});

test("the column need not be selected, unless there are types", async () => {
  const text = "k,n\na,01\nb,2\na,3\n";
  expect(await cut(text, { by: 0, select: ["n"] })).toEqual(["n\n01\n3\n", "n\n2\n"]);
  expect(await cut(text, { by: "k", types: { n: "number" } }, "data")).toEqual([
    '{"k":"a","n":1}\n{"k":"a","n":3}\n',
    '{"k":"b","n":2}\n',
  ]);
  await expect(cut(text, { by: "k", select: ["n"], types: "infer" })).rejects.toThrow(
    /^by needs a column that is selected/,
  );
  await expect(cut(text, { by: "nope" })).rejects.toThrow(/^by names "nope"/);
  await expect(cut(text, { by: "k", rows: 1 })).rejects.toThrow(/one of the options/);
});

test("every value gets a safe name of its own", async () => {
  const values = [
    "../x",
    "/x",
    "..",
    "",
    "CON",
    "x".repeat(400),
    "x".repeat(401),
    "𠀀".repeat(400),
    "a",
    "A",
    "é",
    "e\u0301",
    "ß",
    "ss",
    "a\\b",
    "a:b",
    "a\nb",
    "a ",
    "-rf",
  ];
  const target = newFolder();
  const input = write("values.csv", `k,n\n${values.map((value) => `"${value}",1\n`).join("")}NA,1\n`);
  const parts = await splitFile(input, target, { by: "k", dialect: "csv", nulls: ["NA"] });
  expect(parts.map(({ value }) => value)).toEqual([...values, null]);
  const names = readdirSync(target);
  expect(new Set(names.map((name) => name.toUpperCase().normalize())).size).toBe(values.length + 1);
  expect(names.filter((name) => !/^part-[\p{L}\w.~-]+\.csv$/u.test(name) || Buffer.byteLength(name) > 255)).toEqual([]);
  expect(names).toEqual(expect.arrayContaining(["part-a.csv", "part-CON.csv", "part-é.csv"]));
});

test("a file is replaced only when asked, and a failure leaves no part", async () => {
  const target = newFolder();
  const [old] = await splitFile(write("old.csv", "k\nb\n"), target, { by: "k" });
  const input = write("new.csv", "k,n\na,1\nb,2\n");
  await expect(splitFile(input, target, { by: "k" })).rejects.toMatchObject({ code: "EEXIST", path: old.path });
  const bad = write("bad.csv", `${treacherousCsv(9000)}1,"open`);
  await expect(splitFile(bad, target, { rows: 1000 })).rejects.toMatchObject({ code: "unclosed-quote" });
  expect([readdirSync(target), textsOf([old])]).toEqual([["part-b.csv"], ["k\nb\n"]]);
  expect(textsOf(await splitFile(input, target, { by: "k", overwrite: true }))).toEqual(["k,n\na,1\n", "k,n\nb,2\n"]);
});
