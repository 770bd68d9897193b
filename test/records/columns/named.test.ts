// What a named type reads beyond what inference does.
import { describe, expect, test } from "vitest";
import { parseColumns, parseObjects, streamObjects } from "../../../src/index.js";
import { collect, inPieces } from "../../support/chunks.js";
import { cellsOf } from "./tables.js";

const fileOf = (cells, delimiter = ",") =>
  `x${delimiter}y\n${cells.map((cell) => `"${cell}"${delimiter}-\n`).join("")}`;

function read(type, cells, { delimiter = ",", ...options } = {}) {
  const codes = [];
  const note = ({ code }) => codes.push(code);
  const all = { dialect: "csv", delimiter, types: { x: type }, ...options };
  const text = fileOf(cells, delimiter);
  const values = parseObjects(text, { ...all, onWarning: note, onError: note }).map(({ x }) => x);
  const table = parseColumns(Buffer.from(text), { ...all, onWarning() {}, onError() {} });
  expect(cellsOf(table.column("x"))).toEqual(values);
  return { values, codes };
}

describe("a named number", () => {
  test.each([
    ["1,234.50", 1234.5],
    ["1,234,567", 1234567],
    ["12,34,567.5", 1234567.5],
    ["1.234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["1\u202f234", 1234],
    ["$5", 5],
    ["-$4.20", -4.2],
    ["$-4.20", -4.2],
    ["R$ 7", 7],
    ["4.20 €", 4.2],
    ["(3.00)", -3],
    ["($1,200.00)", -1200],
    ["$(3)", -3],
    ["\u22122.5e\u22123", -0.0025],
    ["Infinity", Infinity],
    ["-inf", -Infinity],
    ["NaN", NaN],
  ])("reads %s", (cell, value) => {
    expect(read("number", [cell, ""])).toEqual({ values: [value, null], codes: [] });
  });

  test.each([
    "1,23",
    "1,2345.6",
    "0,123.5",
    "10.10.10.100",
    "(-3)",
    "1$5",
    "$5$",
    "$",
    "5%",
    "1 2",
    "5 kg",
    "5-",
    "(3",
  ])("refuses %s", (cell) => expect(read("number", [cell])).toEqual({ values: [], codes: ["type-mismatch"] }));

  test.each([
    ["the option", ["12,400", "1.5"], { decimal: "." }, [12400, 1.5], []],
    ["the other option", ["12.400", "1,234"], { decimal: "," }, [12400, 1.234], []],
    ["a comma above", ["0,5", "12.400", "1,234"], { delimiter: ";" }, [0.5, 12400, 1.234], []],
    ["a point above", ["0.5", "12,400"], { delimiter: "\t" }, [0.5, 12400], []],
    ["groups above", ["1.234.567", "12.400"], { delimiter: ";" }, [1234567, 12400], []],
    ["a guess beside commas", ["12,400", "1,500"], {}, [12400, 1500], ["doubtful-decimal"]],
    ["a guess beside semicolons", ["12,400"], { delimiter: ";" }, [12.4], ["doubtful-decimal"]],
    ["a wrong guess", ["12.400", "0,5"], { delimiter: ";" }, [12.4], ["doubtful-decimal", "type-mismatch"]],
  ])("takes its decimal mark from %s", async (_, cells, options, values, codes) => {
    expect(read("number", cells, options)).toEqual({ values, codes });
    const quiet = { dialect: "csv", ...options, types: { x: "number" }, onWarning() {}, onError() {} };
    const streamed = await collect(streamObjects(inPieces(fileOf(cells, options.delimiter), 1), quiet));
    expect(streamed.map(({ x }) => x)).toEqual(values);
  });

  test("warns of an amount that is rounded", () => {
    expect(read("number", ["$9,007,199,254,740,993"]).codes).toEqual(["rounded-number"]);
  });
});

describe("a named date", () => {
  test.each([
    ["2025-03-03 12:00:05+02"],
    ["2025-03-03 06:00:05 -0400"],
    ["2025-03-03 10:00:05 UTC"],
    ["2025-03-03 10:00:05 +0000 UTC"],
    ["2025-03-03 11:00:05.000 CET"],
    ["2025/03/03 10:00:05"],
    ["03/Mar/2025:11:00:05 +0100"],
    ["[03/Mar/2025:10:00:05 +0000]"],
    ["03-Mar-2025 10:00:05.000"],
    ["Mon Mar 03 10:00:05.000000 2025"],
    ["Mon Mar  3 05:00:05 EST 2025"],
    ["Mon, 03 Mar 2025 10:00:05 GMT"],
    ["Mon Mar 03 2025 11:00:05 GMT+0100 (Central European Standard Time)"],
    ["Monday, March 3rd, 2025 at 10:00:05 AM"],
    ["20250303T100005Z"],
    ["20250303100005"],
    ["20250303-10:0:5:0"],
    ["2025-03-03-10.00.05.000000"],
    ["1740996005"],
    ["1740996005.000"],
    ["1740996005000000000"],
    ["25/03/03 10:00:05", "ymd"],
    ["250303 100005", "ymd"],
    ["3/3/25 10:00:05 am", "mdy"],
  ])("reads %s", (cell, dateOrder) => {
    expect(read("date", [cell], { dateOrder })).toEqual({ values: [new Date("2025-03-03T10:00:05Z")], codes: [] });
  });

  test.each([
    ["1/2/2024 12:15 AM", "mdy", "2024-01-02T00:15Z"],
    ["1/2/2024 12:15 p.m.", "dmy", "2024-02-01T12:15Z"],
    ["1.2.68", "dmy", "2068-02-01"],
    ["05-Sept-69", "dmy", "1969-09-05"],
    ["20240229", undefined, "2024-02-29"],
    ["2025-03-03 10:00:05,12 Z", undefined, "2025-03-03T10:00:05.120Z"],
  ])("reads %s under %s", (cell, dateOrder, iso) => {
    expect(read("date", [cell], { dateOrder }).values).toEqual([new Date(iso)]);
  });

  test("cuts finer fractions, with one warning", () => {
    expect(read("date", ["2024-03-05 10:15:00.123999+02", "1709626500.123456"])).toEqual({
      values: [new Date("2024-03-05T08:15:00.123Z"), new Date("2024-03-05T08:15:00.123Z")],
      codes: ["rounded-date"],
    });
  });

  test.each([
    ["Mar  3 10:00:05", /the year is missing/],
    ["03-03 10:00:05.120", /the year is missing/],
    ["0303 10:00:05.120001", /the year is missing/],
    ["10:00:05", /no year, month or day/],
    ["2025-03-03 10:00:05 CST", /zone CST/],
    ["05-Mar-24", /dateOrder/],
    ["30 Feb 2024", /"string"/],
    ["2024-03-05 13:00 PM", /"string"/],
    ["2025030310", /"string"/],
    ["12", /"string"/],
  ])("refuses %s", (cell, message) => {
    expect(() => parseObjects(fileOf([cell]), { dialect: "csv", types: { x: "date" } })).toThrow(message);
  });
});
