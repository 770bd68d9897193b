// Each row of the table in docs/migrating.md, run in all three libraries.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { parse as parseStream } from "csv-parse";
import { parse } from "csv-parse/sync";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { formatRows, parseObjects, parseRows, streamRows } from "../../src/index.js";
import { ROOT } from "../package/support.js";

const papa = (text, options) => Papa.parse(text, options).data;
const lower = (name) => name.toLowerCase();
const upper = (field) => field.toUpperCase();
const AB = [
  ["a", "b"],
  ["1", "2"],
];

/** Gives what `act` passes to its callback, call by call. */
function calls(act) {
  const given = [];
  act((value) => {
    given.push(value);
    return value;
  });
  return given;
}

/** By the row's first cell: the input, the result, and the ways of PapaParse, csv-parse and runecut. */
const ROWS = {
  "Read arrays": ["a,b\n1,2", AB, papa, parse, parseRows],
  "Read objects": [
    "a,b\n1,2",
    [{ a: "1", b: "2" }],
    (text) => papa(text, { header: true }),
    (text) => parse(text, { columns: true }),
    parseObjects,
  ],
  "Rename the columns": [
    "A,B\n1,2",
    [{ a: "1", b: "2" }],
    (text) => papa(text, { header: true, transformHeader: lower }),
    (text) => parse(text, { columns: (names) => names.map(lower) }),
    (text) => parseObjects(text, { header: lower }),
  ],
  "Name columns that have no header line": [
    "1,2",
    [{ a: "1", b: "2" }],
    (text) => parse(text, { columns: ["a", "b"] }),
    (text) => parseObjects(text, { header: ["a", "b"] }),
  ],
  "Get the names in order": [
    "country,2020,2019\nNorway,5,4",
    ["country", "2020", "2019"],
    (text) => Papa.parse(text, { header: true }).meta.fields,
    (text) => calls((columns) => parse(text, { columns }))[0],
    (text) => calls((onHeader) => parseObjects(text, { onHeader }))[0],
  ],
  "Get numbers": [
    "a,b\n1.5,x",
    [{ a: 1.5, b: "x" }],
    (text) => papa(text, { header: true, dynamicTyping: true }),
    (text) => parse(text, { columns: true, cast: true }),
    (text) => parseObjects(text, { types: "infer" }),
  ],
  "Give one column a type": [
    "id,n\n1,2",
    [{ id: "1", n: 2 }],
    (text) => papa(text, { header: true, dynamicTyping: { n: true } }),
    (text) => parse(text, { columns: true, cast: (field, { column }) => (column === "n" ? Number(field) : field) }),
    (text) => parseObjects(text, { types: { n: "number" } }),
  ],
  "Change each field's text": [
    "a,b",
    [["A", "B"]],
    (text) => papa(text, { transform: upper }),
    (text) => parse(text, { cast: upper }),
    (text) => parseRows(text, { process: upper }),
  ],
  "Set the delimiter and the quote": [
    "a!'b!c'",
    [["a", "b!c"]],
    (text) => papa(text, { delimiter: "!", quoteChar: "'" }),
    (text) => parse(text, { delimiter: "!", quote: "'" }),
    (text) => parseRows(text, { delimiter: "!", quote: "'" }),
  ],
  'Read `\\"` inside quotes': [
    'a,"b\\"c"',
    [["a", 'b"c']],
    (text) => papa(text, { escapeChar: "\\" }),
    (text) => parse(text, { escape: "\\" }),
    (text) => parseRows(text, { escape: "\\" }),
  ],
  "Skip comment lines": [
    "# note\na,b # c",
    [["a", "b # c"]],
    (text) => papa(text, { comments: "#" }),
    (text) => parse(text, { comment: "#", comment_no_infix: true }),
    (text) => parseRows(text, { comment: "#" }),
  ],
  "Skip first lines": [
    "x,y\nz,w\na,b\n1,2",
    AB,
    (text) => papa(text, { skipFirstNLines: 2 }),
    (text) => parse(text, { from_line: 3 }),
    (text) => parseRows(text, { skipLines: 2 }),
  ],
  "Keep empty lines": [
    "a\n\nb",
    [["a"], [""], ["b"]],
    papa,
    parse,
    (text) => parseRows(text, { skipEmptyLines: false }),
  ],
  Stream: [
    "a,b\n1,2",
    AB,
    (text) => calls((step) => Papa.parse(text, { step })).map(({ data }) => data),
    (text) => Readable.from([text]).pipe(parseStream()).toArray(),
    async (text) => (await Readable.from(streamRows(Readable.from([text]))).toArray()).flat(),
  ],
  "Stop early": [
    "a,b\n1,2\n3,4",
    AB,
    (text) => papa(text, { preview: 2 }),
    (text) => parse(text, { to: 2 }),
    (text) => parseRows(text, { maxRows: 2 }),
  ],
  "Go on after a bad record": [
    'a,b\n1,2\n3,"open',
    AB,
    (text) => {
      const { data, errors } = Papa.parse(text);
      return data.filter((_, row) => !errors.some((error) => error.row === row));
    },
    (text) => parse(text, { skip_records_with_error: true }),
    (text) => parseRows(text, { onError() {} }),
  ],
  "Allow stray quotes and uneven rows": [
    'a,b\n3" pipe,2\n1,2,3',
    [
      ["a", "b"],
      ['3" pipe', "2"],
      ["1", "2", "3"],
    ],
    papa,
    (text) => parse(text, { relax_quotes: true, relax_column_count: true }),
    parseRows,
  ],
  "Write CSV": [[["a,b", 'c"d']], '"a,b","c""d"', Papa.unparse, (rows) => formatRows(rows).trimEnd()],
};

test("the table has these rows, and no others", () => {
  const [table] = /(?<=\|---\|\n)(?:\|.*\n)+/.exec(readFileSync(join(ROOT, "docs/migrating.md"), "utf8"));
  expect(table.match(/(?<=^\| ).*?(?= \|)/gm)).toEqual(Object.keys(ROWS));
});

test.each(Object.entries(ROWS))("%s: the libraries agree", async (_, [input, expected, ...ways]) => {
  for (const way of ways) expect(await way(input)).toEqual(expected);
});

test("only runecut's escape acts outside quotes", () => {
  const text = "C:\\,b";
  expect(papa(text, { escapeChar: "\\" })).toEqual([["C:\\", "b"]]);
  expect(parse(text, { escape: "\\" })).toEqual([["C:\\", "b"]]);
  expect(parseRows(text, { escape: "\\" })).toEqual([["C:,b"]]);
});

test("process, unlike cast, gives only text", () => {
  expect(parse("1", { cast: Number })).toEqual([[1]]);
  expect(() => parseRows("1", { process: Number })).toThrow("must return a string");
});

test("a stream can meet a late misfit, which a whole input cannot", async () => {
  const text = `n\n${"1\n".repeat(1000)}none\n`;
  expect(parseRows(text, { types: "infer" }).at(-1)).toEqual(["none"]);
  await expect(Readable.from(streamRows(text, { types: "infer" })).toArray()).rejects.toMatchObject({
    code: "type-mismatch",
  });
});
