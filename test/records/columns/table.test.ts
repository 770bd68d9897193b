import { describe, expect, test } from "vitest";
import { parseColumns, parseRows } from "../../../src/index.js";
import { thrownBy } from "../../support/thrown.js";
import { cellsOf, contentOf } from "./tables.js";

test("a table has typed arrays, and null for what is missing", () => {
  const table = parseColumns("n,big,ok,day,text\n1.5,9007199254740993,true,1970-01-02,a\n,,,,\n");
  expect([table.length, table.names]).toEqual([2, ["n", "big", "ok", "day", "text"]]);
  expect(table.names.map((name) => table.column(name).values)).toEqual([
    Float64Array.of(1.5, NaN),
    BigInt64Array.of(9007199254740993n, 0n),
    Uint8Array.of(1, 0),
    Float64Array.of(86400000, NaN),
    undefined,
  ]);
  for (const row of [1, 2, -1, 0.5])
    expect(table.names.map((name) => table.column(name).get(row))).toEqual(Array(5).fill(null));
});

test("a column is found as select finds it", () => {
  const table = parseColumns("Id,__proto__,Id\n1,2,3\n");
  expect([" id", "__proto__", "Id_2", 1].map((name) => table.column(name).get(0))).toEqual([1, 2, 3, 2]);
  expect(() => table.column("total")).toThrow(/"total".*"Id", "__proto__", "Id_2"/);
  expect(() => table.column(3)).toThrow(TypeError);
});

describe("layouts", () => {
  test.each([
    ["no input", "", {}, {}],
    ["a header alone", "a,b\n", { types: { b: "date" } }, { a: ["string"], b: ["date"] }],
    [
      "short and long rows",
      "a,b\n1\n2,3,4\n",
      { dialect: "csv" },
      { a: ["number", 1, 2], b: ["number", null, 3], column3: ["number", null, 4] },
    ],
    ["select", "a,b,c\n1,x,true\n", { select: ["c", 0] }, { c: ["boolean", true], a: ["number", 1] }],
    ["given names", "1,x\n", { header: ["n", "t"] }, { n: ["number", 1], t: ["string", "x"] }],
    ["maxRows", "a\n1\n2\nx\n", { maxRows: 2 }, { a: ["number", 1, 2] }],
    [
      "process",
      "a,b\n$1,NA\n$2,3\n",
      { process: (text) => (text === "NA" ? null : text.replace("$", "")) },
      { a: ["number", 1, 2], b: ["number", null, 3] },
    ],
    [
      "logfmt",
      "a=1 b=x\nc=true a=2 a=3\n",
      { dialect: "logfmt" },
      { a: ["number", 1, 2], b: ["string", "x", null], c: ["boolean", null, true], a_2: ["number", null, 3] },
    ],
    [
      "changing fields",
      "#Fields: a b\n1 x\n#Fields: c a\n7 2\n",
      { dialect: "w3c" },
      { a: ["number", 1, 2], b: ["string", "x", null], c: ["number", null, 7] },
    ],
    [
      "a selected field that goes",
      "#Fields: a b\n1 5\n#Fields: a\n2\n3\n",
      { dialect: "w3c", select: ["b"] },
      { b: ["number", 5, null, null] },
    ],
  ])("%s", (_, input, options, wanted) => {
    expect(contentOf(parseColumns(input, options))).toEqual(wanted);
  });
});

test("a number may be written in pieces", () => {
  expect(contentOf(parseColumns("a b\n1'2' x\n", { dialect: "shell" })).a).toEqual(["number", 12]);
});

test.each(["utf8", "utf16le"])("many windows of %s agree with the rows", (encoding) => {
  const lines = Array.from({ length: 20000 }, (_, i) => `${i / 8},"Süd ""${i}""\n北",${i % 3 ? i : ""}`);
  lines[7000] = `1,${"long ".repeat(40000)},2`;
  const bytes = Buffer.from(`\ufeffa,b,c\n${lines.join("\n")}`, encoding);
  const rows = parseRows(bytes).slice(1);
  const table = parseColumns(bytes);
  // The table must not need the input any more.
  bytes.fill(0);
  expect(cellsOf(table.column("a"))).toEqual(rows.map(([a]) => Number(a)));
  expect(cellsOf(table.column("c"))).toEqual(rows.map(([, , c]) => (c ? Number(c) : null)));
  for (let row = rows.length - 1; row >= 0; row -= 97) expect(table.column("b").get(row)).toBe(rows[row][1]);
});

test("a table that would be nearly all gaps is refused", () => {
  const input = `${Array.from({ length: 20000 }, (_, i) => `k${i}=1`).join("\n")}\n`;
  expect(thrownBy(() => parseColumns(input, { dialect: "logfmt" })).code).toBe("too-large");
});

describe("a large input whose later records are unlike the first", () => {
  const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i));
  const even = lines(30000, (i) => `${1e5 + i},${i % 10}.5,7`);

  test.each([
    ["none", even],
    ["denser", [...even, ...lines(90000, (i) => `${i % 10},,`)]],
    ["sparser", [...even.slice(0, 6000), ...lines(4000, (i) => `${i},1.${"0".repeat(200)},7`)]],
    ["shorter", [...even, ...lines(12000, (i) => `${1e12 + i},1`), ...even]],
    ["longer", [...even, "1,2,3,4", ...even]],
    ["a misfit", [...even, "x,2,3", ...even]],
  ])("%s", (_, records) => {
    const table = parseColumns(`a,b,c\n${records.join("\n")}`, { types: { a: "number" }, onError() {} });
    const rows = records.filter((record) => record[0] !== "x").map((record) => record.split(","));
    for (const i of table.names.keys()) {
      const wanted = Float64Array.from(rows, (row) => (row[i] ? Number(row[i]) : NaN));
      expect([...table.column(i).values].join()).toBe([...wanted].join());
    }
  });
});
