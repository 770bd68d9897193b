import { describe, expect, test } from "vitest";
import { formatRows, parseColumns, parseObjects, parseRows, streamBatches } from "../../src/index.js";
import { collectRows, inPieces } from "../support/chunks.js";

describe("nulls", () => {
  const text = 'NA,note\nNA,"NA"\n1,\n2,""\né,—\n';
  const options = { nulls: ["NA", "", "—"] };
  const rows = [
    ["NA", "note"],
    [null, "NA"],
    ["1", null],
    ["2", ""],
    ["é", null],
  ];

  test("are bare cells only, and never names", async () => {
    for (const input of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      expect(parseRows(input, options)).toEqual(rows);
      expect(await collectRows(inPieces(input, 3), { ...options, dialect: "csv" })).toEqual(rows);
    }
    expect(parseObjects(text, { ...options, select: ["NA"] })[0]).toEqual({ NA: null });
    const { value: batch } = await streamBatches(text, options).next();
    expect([batch.field(0, 0), batch.field(1, 0)]).toEqual(["NA", null]);
  });

  test("keep their place under process, which is not called for them", () => {
    const process = (field) => field.toLowerCase();
    expect(parseRows(text, { ...options, process })[1]).toEqual([null, "na"]);
  });

  test("are gaps in typed columns", () => {
    expect([...parseColumns("n\n1.5\nNA\n2\n", options).column("n").values]).toEqual([1.5, NaN, 2]);
  });

  test("are found in a record longer than a window, and among logfmt's values only", () => {
    const long = "é".repeat(70_000);
    expect(parseRows(Buffer.from(`a,b\n${long},NA\n`), options)[1]).toEqual([long, null]);
    expect(parseObjects("NA=NA b=1\n", options)).toEqual([{ NA: null, b: "1" }]);
  });
});

describe("names", () => {
  const header = (name, index) => `${name.trim().toLowerCase()}${index}`;

  test("a header function renames before select and types", () => {
    const options = { header, select: ["qty1"], types: { qty1: "number" } };
    expect(parseObjects("ID, Qty\n7,2\n", options)).toEqual([{ qty1: 2 }]);
    expect(parseRows("ID,Qty\n7,2\n", { header })[0]).toEqual(["id0", "qty1"]);
    expect(parseObjects("#Fields: A B\n1 2\n", { header })).toEqual([{ a0: "1", b1: "2" }]);
    expect(parseObjects("A=1 B=2\nB=3 C=4\n", { header })[1]).toEqual({ b1: "3", c2: "4" });
    expect(() => parseObjects("a\n1\n", { header: () => 5 })).toThrow(/what header gives for "a" must be a string/);
  });

  test("onHeader keeps an order that an object cannot", () => {
    const text = "country,2020,2019\nChad,2,1\n";
    let names: string[];
    const objects = parseObjects(text, { onHeader: (given) => (names = given) });
    expect(formatRows(objects, { header: names })).toBe(text);
  });

  test.each([
    [parseRows, "a,b\n1,2\n", "a:undefined b:undefined 1:a 2:b"],
    [parseObjects, "a,b\n1,2,3\n", "a:undefined b:undefined 1:a 2:b 3:column3"],
    [parseObjects, "k=1 m=2\n", "k:undefined 1:k m:undefined 2:m"],
  ])("process gets the column's name: %#", (parse, text, expected) => {
    const calls = [];
    parse(text, { process: (field, name) => calls.push(`${field}:${name}`) && field });
    expect(calls.join(" ")).toBe(expected);
  });
});
