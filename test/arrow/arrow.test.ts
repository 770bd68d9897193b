import { tableFromIPC, tableToIPC } from "apache-arrow";
import { expect, test, vi } from "vitest";
import { streamArrow, toArrow } from "../../src/arrow/index.js";
import { parseColumns } from "../../src/index.js";
import { fileOf, listOf } from "../records/columns/tables.js";
import { inPieces } from "../support/chunks.js";

const input =
  "n,big,ok,at,text\n1.5,9007199254740993,true,1969-12-31T23:59:59.5Z,Süd 🌲\n,,,,\n0,0,false,1970-01-01,x\n";
const content = {
  n: ["Float64", 1.5, null, 0],
  big: ["Int64", 9007199254740993n, null, 0n],
  ok: ["Bool", true, null, false],
  at: ["Timestamp<MILLISECOND, UTC>", -500, null, 0],
  text: ["Utf8", "Süd 🌲", null, "x"],
};

const contentOf = (table) =>
  Object.fromEntries(table.schema.fields.map(({ name, type }) => [name, [`${type}`, ...table.getChild(name)]]));
const readBack = async (...args) => tableFromIPC(Buffer.concat(await listOf(streamArrow(...args))));

test("a table reads back, through IPC too", async () => {
  const table = await toArrow(parseColumns(input));
  expect(contentOf(table)).toEqual(content);
  expect(contentOf(tableFromIPC(tableToIPC(table)))).toEqual(content);
});

test("numeric buffers are shared", async () => {
  const table = parseColumns(input);
  const converted = await toArrow(table);
  for (const name of ["n", "big"])
    expect(converted.getChild(name).data[0].values.buffer).toBe(table.column(name).values.buffer);
});

test("columns keep their order, whatever their names", async () => {
  const table = await toArrow(parseColumns("b,2,__proto__\n1,2,3\n", { header: true }));
  expect(table.schema.fields.map(({ name }) => name)).toEqual(["b", "2", "__proto__"]);
});

test("a stream reads back", async () => {
  expect(contentOf(await readBack(inPieces(input, 5)))).toEqual(content);
});

test("a long stream has many batches and one schema", async () => {
  const rows = Array.from({ length: 30000 }, (_, i) => [i % 7 ? i : null, `t${i}`, i < 2000 ? null : `${i}`]);
  const table = await readBack(`n,t,late\n${rows.map((row) => row.join(",")).join("\n")}`);
  expect(table.batches.length).toBeGreaterThan(2);
  expect(contentOf(table)).toEqual({
    n: ["Float64", ...rows.map((row) => row[0])],
    t: ["Utf8", ...rows.map((row) => row[1])],
    late: ["Utf8", ...rows.map((row) => row[2])],
  });
});

test("inputs without records are whole streams", async () => {
  expect(contentOf(await readBack("a,b\n", { types: { a: "number" } }))).toEqual({ a: ["Float64"], b: ["Utf8"] });
  expect(await listOf(streamArrow(""))).not.toEqual([new Uint8Array(0)]);
  expect(contentOf(await readBack(""))).toEqual({});
  expect((await toArrow(parseColumns(""))).numRows).toBe(0);
});

test("a column that comes after the schema is refused, unless it is empty", async () => {
  const start = fileOf(Array(30000).fill(1));
  await expect(readBack(`${start}1,x,more\n`)).rejects.toThrow(/"column3" first has a value in row 30001.*select/);
  expect((await readBack(`${start}1,x,\n`)).numRows).toBe(30001);
});

test("a column that comes empty with the first batch keeps its type", async () => {
  const table = await readBack([`${fileOf(Array(1100).fill(1))}1,x,\n`, "2,x,3\n"], { dialect: "csv" });
  expect(contentOf(table).column3).toEqual(["Utf8", ...Array(1101).fill(null), "3"]);
});

test("an early exit lets the source go", async () => {
  const cancel = vi.fn();
  await streamArrow(new ReadableStream({ cancel })).return();
  expect(cancel).toHaveBeenCalledOnce();
});

test("without apache-arrow, the error says what to install", async () => {
  vi.resetModules();
  vi.doMock("apache-arrow", () => Promise.reject(new Error("Cannot find package")));
  const bare = await import("../../src/arrow/index.js");
  await expect(bare.toArrow(parseColumns(input))).rejects.toThrow(/npm install apache-arrow/);
  await expect(bare.streamArrow(input).next()).rejects.toThrow(/npm install apache-arrow/);
  vi.doUnmock("apache-arrow");
});

test("a wide table is converted, and one past the limit is refused", async () => {
  const wide = (columns: number) =>
    `${Array.from({ length: columns }, (_, i) => `c${i}`)}\n${Array(columns).fill(1)}\n`;
  expect((await toArrow(parseColumns(wide(5000)))).getChild("c4999").get(0)).toBe(1);
  await expect(listOf(streamArrow(wide(100_001)))).rejects.toThrow(/100000.*select/);
});
