// A file's table is made of parts, whose text is dropped while every column is numeric.
import { expect, test } from "vitest";
import { parseColumns } from "../../../dist/index.js";
import { readFileColumns } from "../../../dist/node.js";
import { workshop } from "../../cli/support.js";
import { cellsOf } from "./tables.js";

const { write } = workshop();

const ROWS = 120_000;

async function outcome(read, options) {
  const reports = [];
  const note = ({ code, line }) => reports.push([code, line]);
  const table = await read({ ...options, onError: note, onWarning: note });
  const columns = table.names.map((name) => [name, table.column(name).type, cellsOf(table.column(name)).map(String)]);
  return JSON.stringify({ reports, columns });
}

test.each([
  ["numbers alone", "1.5,2,3", {}],
  ["a late word", "n/a,2,3", {}],
  ["a late long integer", "1,9007199254740993,3", {}],
  ["a first value in an empty column", "1,2,word", {}],
  ["a late column", "1,2,3,4", {}],
  ["a short record", "1", {}],
  ["a late NaN", "NaN,2,3", { types: { a: "number" } }],
  ["a misfit and a late word", "x,2,3\n1,y,3", { types: { a: "number" } }],
])("a file with %s gives the table and the reports of its text", async (_, odd, options) => {
  const lines = Array.from({ length: ROWS }, (_, i) => (i === ROWS - 20_000 ? odd : `${i}.250000,${1e6 + i},`));
  const text = `a,b,c\n${lines.join("\n")}\n`;
  const path = write("table.csv", text);
  const wanted = await outcome((all) => parseColumns(text, all), options);
  for (const threads of [1, 2]) {
    expect((await outcome((all) => readFileColumns(path, { ...all, threads }), options)) === wanted).toBe(true);
  }
});

test("a log with more keys than a table has columns is refused", () => {
  const log = Array.from({ length: 100_001 }, (_, i) => `at=1 k${i}=x\n`).join("");
  expect(() => parseColumns(log)).toThrow(/more keys than the 100000/);
});
