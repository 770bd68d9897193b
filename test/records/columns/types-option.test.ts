import { describe, expect, test } from "vitest";
import { countRows, parseColumns, parseObjects, parseRows, streamBatches } from "../../../src/index.js";
import { thrownBy } from "../../support/thrown.js";
import { contentOf } from "./tables.js";

const input = "zip,qty,ok\n00501,2,true\n10001,,False\n";

describe("rows and objects", () => {
  test.each([
    [
      "infer",
      [
        ["00501", 2, true],
        ["10001", null, false],
      ],
    ],
    [
      "string",
      [
        ["00501", "2", "true"],
        ["10001", null, "False"],
      ],
    ],
    [
      { zip: "number" },
      [
        [501, "2", "true"],
        [10001, "", "False"],
      ],
    ],
    [
      { " QTY": "bigint", ok: "infer" },
      [
        ["00501", 2n, true],
        ["10001", null, false],
      ],
    ],
    [
      [undefined, "number"],
      [
        ["00501", 2, "true"],
        ["10001", null, "False"],
      ],
    ],
  ])("types: %o", (types, rows) => {
    expect(parseRows(input, { types })).toEqual([["zip", "qty", "ok"], ...rows]);
    expect(parseObjects(input, { types })).toEqual(rows.map(([zip, qty, ok]) => ({ zip, qty, ok })));
  });

  test("keep the shape that they have without types", () => {
    const options = { dialect: "csv", types: "infer" };
    expect(parseRows("a,b\n1\n2,3,4\n", options)).toEqual([["a", "b"], [1], [2, 3, 4]]);
    expect(parseObjects("a,b\n1\n2,3,4\n", options)).toEqual([
      { a: 1, b: null },
      { a: 2, b: 3, column3: 4 },
    ]);
    expect(parseRows("1,2\n3,4\n", { ...options, header: false })).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(parseRows(input, { select: ["ok"], types: ["boolean"] })).toEqual([["ok"], [true], [false]]);
  });

  test("of logfmt", () => {
    const log = "n=1 at=2024-01-01 n=2\nmsg=hi\n";
    const options = { dialect: "logfmt", types: { n: "number" } };
    expect(parseObjects(log, options)).toEqual([{ n: [1, 2], at: "2024-01-01" }, { msg: "hi" }]);
    expect(parseRows(log, options)).toEqual([
      ["n", 1, "at", "2024-01-01", "n", 2],
      ["msg", "hi"],
    ]);
    expect(parseObjects(log, { ...options, select: ["n"] })).toEqual([{ n: [1, 2] }, { n: null }]);
  });
});

test("a table infers the columns that types leaves out", () => {
  expect(contentOf(parseColumns(input, { types: { qty: "string" } }))).toEqual({
    zip: ["string", "00501", "10001"],
    qty: ["string", "2", null],
    ok: ["boolean", true, false],
  });
});

describe("a cell that does not fit", () => {
  const bad = "id,qty\n1,2\n2,many\nx,y\n4,5\n";

  test.each([parseRows, parseObjects, parseColumns])("is an error with its place in %o", (parse) => {
    const error = thrownBy(() => parse(bad, { types: { qty: "number" } }));
    expect(error).toMatchObject({ code: "type-mismatch", line: 3, column: 3, raw: "2,many" });
    expect(error.message).toMatch(/"many" in row 2 of column "qty".*"string" in types/);
  });

  test("skips its record under onError, which then widens no other column", async () => {
    const raws = [];
    const options = { types: { qty: "number" }, onError: ({ raw }) => raws.push(raw) };
    expect(contentOf(parseColumns(bad, options))).toEqual({ id: ["number", 1, 4], qty: ["number", 2, 5] });
    expect(raws).toEqual(["2,many", "x,y"]);
    expect(await countRows(bad, options)).toBe(3);
    expect(parseObjects(bad, { ...options, maxRows: 2 }).map(({ qty }) => qty)).toEqual([2, 5]);
  });

  test.each([
    ["number", "1,5", /decimal/],
    ["number", "many", /"string"/],
    ["bigint", "1.5", /"number"/],
    ["bigint", "9223372036854775808", /"string"/],
    ["boolean", "yes", /"string"/],
    ["date", "03/04/2025", /dateOrder/],
  ])("%s refuses %s", (type, cell, remedy) => {
    expect(thrownBy(() => parseColumns(`a,b\n"${cell}",x\n`, { types: { a: type } })).remedy).toMatch(remedy);
  });
});

test("a number that is rounded on request gets one warning", () => {
  const warnings = [];
  const text = "a\n1\n9007199254740993\n9007199254740995\n";
  parseColumns(text, { types: "number", onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code: "rounded-number", line: 3 }]);
});

test.each([
  [{ types: "int" }, /^types must be/],
  [{ types: { qty: "float" } }, /^types must be/],
  [{ types: new Map([["qty", "number"]]) }, /^types must be/],
  [{ types: { total: "number" } }, /types names "total".*"zip", "qty", "ok"/],
  [{ types: ["string", "number", "boolean", "date"] }, /types lists 4.*"zip", "qty", "ok"/],
  [{ decimal: ";" }, /^decimal must be/],
  [{ dateOrder: "dd/mm" }, /^dateOrder must be/],
])("refuses %o", (options, message) => {
  const error = thrownBy(() => parseObjects(input, options));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(message);
});

test("a key that no record had gets a warning", () => {
  const codes = [];
  parseObjects("a=1\n", { dialect: "logfmt", types: { b: "number" }, onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["unknown-key"]);
});

test("batches of text refuse types", () => {
  expect(() => streamBatches(input, { types: "infer" })).toThrow(/streamColumns/);
});
