import { afterEach, describe, expect, test, vi } from "vitest";
import { parseColumns } from "../../../src/index.js";
import { contentOf, fileOf } from "./tables.js";

const date = (text) => new Date(text);

describe("a column gets the type that holds its values", () => {
  test.each([
    ["integers and decimals", ["1", "-2.5", "1e3", "0.10"], ["number", 1, -2.5, 1000, 0.1]],
    ["exponents with a sign", ["1e+05", "1e3"], ["number", 1e5, 1000]],
    ["gaps", ["", "7", '""'], ["number", null, 7, null]],
    ["quoted numbers", ['"1"', '"2.5"'], ["number", 1, 2.5]],
    ["booleans in any case", ["true", "FALSE", "tRuE", ""], ["boolean", true, false, true, null]],
    ["the last safe integer", ["9007199254740991"], ["number", 9007199254740991]],
    ["integers past that", ["1", "9007199254740993", ""], ["bigint", 1n, 9007199254740993n, null]],
    ["the ends of 64 bits", ["9223372036854775807", "-9223372036854775808"], ["bigint", 2n ** 63n - 1n, -(2n ** 63n)]],
    [
      "dates and times",
      ["2024-02-29", "2024-01-01 10:30", "2024-01-01T10:30:05.25+0100"],
      ["date", date("2024-02-29"), date("2024-01-01T10:30Z"), date("2024-01-01T09:30:05.250Z")],
    ],
    ["no values", ["", ""], ["string", null, null]],
  ])("%s", (_, cells, wanted) => {
    for (const input of [fileOf(cells), Buffer.from(fileOf(cells))])
      expect(contentOf(parseColumns(input)).x).toEqual(wanted);
  });

  test.each([
    ["leading zeros", "10001", "00501"],
    ["a zero before a decimal", "1.5", "01.5"],
    ["a phone number", "1", "+4930123456"],
    ["an integer past 64 bits", "1", "9223372036854775808"],
    ["a long integer beside a fraction", "1.5", "9007199254740993"],
    ["more digits than a float has", "1", "0.12345678901234567890123"],
    ["too large for a float", "1", "1e999"],
    ["too small for a float", "1", "1e-999"],
    ["words that Number() takes", "Infinity", "0x10"],
    ["NaN", "1", "NaN"],
    ["codes with an E", "1E2", "2E10", "300"],
    ["a hash that starts with 0e", "1.5", "0e12345"],
    ["amounts", "1.5", "$2"],
    ["a month by name", "2024-01-01", "5 Mar 2024"],
    ["a date of unknown order", "03/04/2025", "13/04/2025"],
    ["a day that is not there", "2023-02-28", "2023-02-29"],
    ["microseconds", "2024-01-01", "2024-01-01T00:00:00.123456Z"],
    ["numbers and booleans", "1", "true"],
    ["numbers and dates", "2024", "2024-01-01"],
    ["a dash outside a log", "1", "-"],
    ["digits of another script", "1", "\u0131\u0132"],
  ])("text for %s", (_, ...cells) => {
    const table = parseColumns(fileOf(cells), { dialect: "csv" });
    expect(contentOf(table).x).toEqual(["string", ...cells]);
    expect(table.column("x").values).toBeUndefined();
  });
});

test.each([
  ["2.50", "number", 0, 2.5],
  ["9007199254740993", "bigint", 0n, 9007199254740993n],
  ["n/a", "string", "0", "n/a"],
])("a late %s widens the column to %s", (late, type, first, last) => {
  const cells = [...Array.from({ length: 30000 }, (_, i) => i), late];
  const column = parseColumns(Buffer.from(fileOf(cells))).column("x");
  expect([column.type, column.get(0), column.get(30000)]).toEqual([type, first, last]);
});

describe("decimal marks", () => {
  test.each([
    ["a comma beside semicolons", "a;b\n1,5;x\n2;y\n", {}, ["number", 1.5, 2]],
    ["a comma beside tabs", "a\tb\n1,5\tx\n", {}, ["number", 1.5]],
    ["a point beside semicolons", "a;b\n1.5;x\n", {}, ["number", 1.5]],
    ["no comma beside commas", 'a,b\n"1,5",x\n', {}, ["string", "1,5"]],
    ["a comma by option", 'a,b\n"1,5",x\n', { decimal: "," }, ["number", 1.5]],
    ["no comma against the option", "a;b\n1,5;x\n", { decimal: "." }, ["string", "1,5"]],
    ["both in one column", "a;b\n1,5;x\n1.5;y\n", {}, ["string", "1,5", "1.5"]],
    ["what may group thousands", "a\tb\n1,234\tx\n", {}, ["string", "1,234"]],
    ["a point that may do so", "a;b\n1.234;2,5\n", {}, ["string", "1.234"]],
    ["a doubt that its column settles", "a;b\n1,234;x\n0,5;y\n", {}, ["number", 1.234, 0.5]],
    ["a doubt that no other column settles", "a;b\n12,500;8,10\n", {}, ["string", "12,500"]],
    ["nor does another column's point", "a;b\n12.500;8.1\n", {}, ["string", "12.500"]],
    ["grouped thousands", "a;b\n1.234,5;x\n", {}, ["string", "1.234,5"]],
  ])("%s", (_, input, options, wanted) => {
    expect(contentOf(parseColumns(input, options)).a).toEqual(wanted);
  });
});

test.each([
  ["dmy", "03/04/2025", "2025-04-03"],
  ["dmy", "3.4.2025 9:05", "2025-04-03T09:05Z"],
  ["mdy", "03/04/2025", "2025-03-04"],
  ["mdy", "2025-04-03", "2025-04-03"],
  ["ymd", "2025/4/3", "2025-04-03"],
])("dateOrder %s reads %s", (dateOrder, cell, wanted) => {
  expect(contentOf(parseColumns(fileOf([cell]), { dateOrder })).x).toEqual(["date", date(wanted)]);
});

afterEach(() => vi.unstubAllEnvs());

test.each(["Pacific/Auckland", "America/Los_Angeles"])("the time zone %s changes nothing", (zone) => {
  vi.stubEnv("TZ", zone);
  expect(new Date(2024, 2, 10).getTimezoneOffset()).not.toBe(0);
  expect(parseColumns("t\n2024-03-10T02:30:00\n").column("t").values[0]).toBe(Date.UTC(2024, 2, 10, 2, 30));
});

test("a dash in a log is a missing value", () => {
  const line = (size) => `10.0.0.1 - - [17/May/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 ${size}\n`;
  expect(Object.values(contentOf(parseColumns(line(512) + line("-")))).at(-1)).toEqual(["number", 512, null]);
});
