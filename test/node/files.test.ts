import { existsSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseObjects } from "../../src/index.js";
import {
  convertFile,
  countFileRows,
  openDelimitedReader,
  partitionFile,
  readFileColumns,
  readFileLines,
  streamFileColumns,
  streamFileObjects,
  streamFileRows,
} from "../../src/node/index.js";
import { treacherousCsv, workshop } from "../cli/support.js";
import { collect } from "../support/chunks.js";

const { write } = workshop();
const TEXT = "name,n\nÅsa,1\nBo,2\n";

test.each([
  ["plain", Buffer.from(TEXT)],
  ["gzip", gzipSync(TEXT)],
  ["gzip in two members", Buffer.concat([gzipSync(TEXT.slice(0, 9)), gzipSync(TEXT.slice(9))])],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
])("every function reads a file that is %s", async (_, bytes) => {
  const path = pathToFileURL(write("data", bytes));
  expect(await collect(streamFileRows(path))).toEqual([
    ["name", "n"],
    ["Åsa", "1"],
    ["Bo", "2"],
  ]);
  expect(await collect(streamFileRows(path, { types: "infer" }))).toEqual([
    ["name", "n"],
    ["Åsa", 1],
    ["Bo", 2],
  ]);
  expect(await collect(streamFileObjects(path, { select: ["n"] }))).toEqual([{ n: "1" }, { n: "2" }]);
  expect(await collect(streamFileObjects(path, { select: ["n"], types: "bigint" }))).toEqual([{ n: 1n }, { n: 2n }]);
  expect((await readFileColumns(path)).column("n").values).toEqual(Float64Array.of(1, 2));
  expect((await streamFileColumns(path).next()).value.column("name").get(0)).toBe("Åsa");
  expect(await countFileRows(path)).toBe(3);
  expect(Buffer.from(await collect(convertFile(path, { to: "csv" }))).toString()).toBe(TEXT);
  expect(await readFileLines(path)).toEqual(["name,n", "Åsa,1", "Bo,2"]);
});

test("lists the lines that are not empty", async () => {
  expect(await readFileLines(write("lines", "a\r\n\r\n \t\n b \nc"))).toEqual(["a", "b", "c"]);
});

test("opens a DelimitedReader", async () => {
  const reader = await openDelimitedReader(write("pairs", "k=v;x"), "=;");
  expect([reader.token(), reader.token(), reader.token()]).toEqual([
    { text: "k", delimiter: "=" },
    { text: "v", delimiter: ";" },
    { text: "x", delimiter: null },
  ]);
});

test("broken gzip is an error, after the records before it", async () => {
  const packed = gzipSync(treacherousCsv(5000));
  let rows = 0;
  const reading = async () => {
    for await (const batch of streamFileRows(write("cut.gz", packed.subarray(0, packed.length >> 1))))
      rows += batch.length;
  };
  await expect(reading()).rejects.toMatchObject({ code: "bad-gzip", problem: "the gzip data is truncated" });
  expect(rows).toBeGreaterThan(2000);
  await expect(countFileRows(write("tail.gz", Buffer.concat([packed, Buffer.from("tail")])))).rejects.toThrow(
    /damaged/,
  );
  await expect(readFileLines(write("cut.gz", packed.subarray(0, -1)))).rejects.toThrow(/truncated/);
});

test("wrong options are refused at once, by name", async () => {
  expect(() => streamFileRows("x", { threads: 0 })).toThrow(/^threads/);
  expect(() => streamFileRows("x", { range: { start: 2, end: 1 } })).toThrow(/^range/);
  expect(() => convertFile("x", { to: "xml" })).toThrow(/^to/);
  await expect(partitionFile(write("packed.gz", gzipSync(TEXT)), 2)).rejects.toThrow(/plain file/);
});

test.skipIf(!existsSync("/proc/self/fd"))("the file is closed after an early exit, an error and an abort", async () => {
  const path = write("long.csv", `${treacherousCsv(20_000)}"`);
  const before = readdirSync("/proc/self/fd").length;
  for await (const _ of streamFileRows(path)) break;
  await expect(collect(streamFileObjects(path, { types: "infer" }))).rejects.toMatchObject({ code: "unclosed-quote" });
  await expect(countFileRows(path, { signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
  expect(readdirSync("/proc/self/fd").length).toBe(before);
});

test("the ranges of a partition add up to the whole", async () => {
  const cell = fc.constantFrom("x", "é", '"a\nb,c"', '"\r\n""\n"', '5"', "");
  const line = fc
    .tuple(cell, cell, fc.constantFrom("\n", "\r\n", "\r", "\n\n"))
    .map(([a, b, end]) => `${a},${b}${end}`);
  const encoding = fc.constantFrom("utf-8", "utf-16le", "latin1");
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { maxLength: 30 }),
      fc.integer({ min: 1, max: 9 }),
      encoding,
      async (lines, parts, name) => {
        const bytes = Buffer.from(`p,q\n${lines.join("")}`, name);
        const path = write("parts.csv", bytes);
        const options = { dialect: "csv", encoding: name };
        const ranges = await partitionFile(path, parts, options);
        const objects = [];
        for (const range of ranges) objects.push(...(await collect(streamFileObjects(path, { ...options, range }))));
        expect(objects).toEqual(parseObjects(bytes, options));
        expect([ranges[0].start, ranges.at(-1)?.end, ranges.length <= parts]).toEqual([0, bytes.length, true]);
      },
    ),
    { seed: 8, numRuns: 200 },
  );
});

test("a range has the names that hold where it starts", async () => {
  const path = write("iis.log", `#Fields: a b\n${"1 2\n".repeat(5)}#Fields: c d\n${"3 4\n".repeat(30)}`);
  const [, range] = await partitionFile(path, 2);
  expect((await collect(streamFileObjects(path, { range })))[0]).toEqual({ c: "3", d: "4" });
});

test("every range has the code page of the whole file, however late that shows", async () => {
  const latin = (text: string) => Buffer.from(text, "latin1");
  const filler = latin("1,plain\n".repeat(40_000));
  const cyrillic = latin("2,\xc8\xe2\xe0\xed \xcf\xe5\xf2\xf0\xee\xe2 \xcc\xee\xf1\xea\xe2\xe0\n");
  const path = write("late.csv", Buffer.concat([latin("id,name\n"), filler, cyrillic, filler, latin("3,\xdf\n")]));
  const codes = [];
  const names = new Set();
  for (const range of await partitionFile(path, 8)) {
    const onWarning = ({ code, line }) => codes.push([code, line]);
    for (const { name } of await collect(streamFileObjects(path, { range, onWarning }))) names.add(name);
  }
  expect([...names]).toEqual(["plain", "Иван Петров Москва", "Я"]);
  expect(codes).toEqual([["guessed-encoding", 40_002]]);
});
