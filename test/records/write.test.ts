import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatRows, formatStream, parseObjects, parseRows } from "../../src/index.js";
import { toByteStream } from "../../src/records/write/index.js";

test.each([
  ["quotes only where needed", [["a b", "c,d", 'e"f', "g\nh", " i"]], {}, 'a b,"c,d","e""f","g\nh"," i"\n'],
  ["writes values as text", [[-1.5, 2n, true, null, new Date(0)]], {}, "-1.5,2,true,,1970-01-01T00:00:00.000Z\n"],
  ["keeps a lone empty cell", [[""]], {}, '""\n'],
  ["writes nothing for no rows", [], {}, ""],
  ["takes the names of all objects", [{ a: 1 }, { b: 2 }], {}, "a,b\n1,\n,2\n"],
  ["takes a header", [{ b: 1 }, [2, 3]], { header: ["a", "b"] }, "a,b\n,1\n2,3\n"],
  ["writes TSV", [["a,b", "c\td"]], { dialect: "tsv" }, 'a,b\t"c\td"\n'],
  ["writes for Excel", [["a", "b"]], { delimiter: ";", newline: "\r\n", bom: true }, "\ufeffa;b\r\n"],
  ["takes a Date of another realm", [[runInNewContext("new Date(0)")]], {}, "1970-01-01T00:00:00.000Z\n"],
  ["quotes all", [{ a: 1, b: null }], { quoting: "all" }, '"a","b"\n"1",""\n'],
  ["quotes all but nullAs", [[1, null]], { quoting: "all", nullAs: "" }, '"1",\n'],
  ["quotes nothing", [[" a", '5" nail']], { quoting: "never" }, ' a,5" nail\n'],
  ["tells null from a value", [[null, "NA", "", undefined]], { nullAs: "NA" }, 'NA,"NA",,NA\n'],
  ["tells null from an empty string", [[null, ""]], { nullAs: "" }, ',""\n'],
  ["leaves the header out", [{ a: 1 }], { header: false }, "1\n"],
  [
    "selects keys",
    [
      { a: 1, b: 2, c: {} },
      { a: 3, d: 4 },
    ],
    { select: ["b", 0] },
    "b,a\n2,1\n,3\n",
  ],
  ["selects under a header", [[1, 2], { b: 3, c: 4 }], { header: ["a", "b"], select: ["b"] }, "b\n2\n3\n"],
  [
    "selects by the first array",
    [
      ["a", "b"],
      [1, 2],
    ],
    { select: ["b", "a"] },
    "b,a\n2,1\n",
  ],
  [
    "leaves that array out",
    [
      ["a", "b"],
      [1, 2],
    ],
    { select: ["b"], header: false },
    "2\n",
  ],
  ["selects positions", [[1, 2], [3]], { select: [1, 0] }, "2,1\n,3\n"],
  [
    "quotes what another delimiter cuts into a formula",
    [["x;=1+1", "y\t@A(1)", "1;-2"]],
    {},
    '"x;=1+1","y\t@A(1)",1;-2\n',
  ],
])("%s", (_, rows, options, text) => {
  expect(formatRows(rows, options)).toBe(text);
});

test.each([
  "=1+1",
  "+A1",
  "-2+3",
  "@SUM(A1)",
  "\tx",
  "\rx",
  "-1e",
  "+1+cmd|x",
  "\n=1",
  "＝1+1",
  "＋A1",
  "－2+3",
  "＠A",
  "-$A$4",
  "-A$4",
  "-$4+1",
])("%j gets a mark", (cell) => {
  expect(parseRows(formatRows([[cell]]), { dialect: "csv" })).toEqual([[`'${cell}`]]);
  expect(parseRows(formatRows([[cell]], { escapeFormulas: false }), { dialect: "csv" })).toEqual([[cell]]);
});

test.each([
  "-5",
  "+1.5e-3",
  "-12%",
  "+44 (20) 7946-0000",
  "-",
  "@ann_b",
  "@zoë",
  "a=b",
  "-$4.20",
  "-4.20 €",
  "+£1 234",
])("%j is left alone", (cell) => {
  expect(formatRows([[cell]])).toBe(`${cell}\n`);
});

test("one warning counts the marks", () => {
  const warnings = [];
  formatRows([{ "=a": "=b" }, { "=a": "=c" }], { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code: "escaped-formulas", problem: expect.stringContaining("3 cells") }]);
});

test.each([
  [[["a"]], { delimiter: '"' }, /^delimiter/],
  [[[{}]], {}, /a cell must be/],
  [[{ a: 1, b: 2 }], { header: ["a"] }, /header lacks "b"/],
  ["a,b", {}, /^rows/],
  [["a"], {}, /^a row must be/],
  [[[new Date(NaN)]], {}, /a cell must be/],
  [[["a"]], { nullAs: "a,b" }, /^nullAs/],
  [[["a"]], { select: ["b"] }, /^select names "b"/],
  [[["a"], ["b", "c,d"]], { quoting: "never" }, /"c,d" in cell 2 would fall apart at line 2.*"needed"/],
  [[["a\nb"]], { quoting: "never" }, /fall apart/],
  [[[""]], { quoting: "never" }, /blank line/],
  [[["NA"]], { quoting: "never", nullAs: "NA" }, /read as null/],
  [[["x;=1"]], { quoting: "never" }, /formula/],
])("refuses %j with %j", (rows, options, message) => {
  expect(() => formatRows(rows, options)).toThrow(message);
});

const cell = fc
  .array(fc.constantFrom(..."ab1,;|\t \"'\\\n\r=#é🌲\ufeff", "sep="), { maxLength: 5 })
  .map((pieces) => pieces.join(""));

test("what is written reads back the same", () => {
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 6 });
  const settings = fc.record({
    dialect: fc.constantFrom("csv", "tsv"),
    delimiter: fc.constantFrom(undefined, ";", "|", " ", "é"),
    newline: fc.constantFrom("\n", "\r\n"),
    bom: fc.boolean(),
  });
  fc.assert(
    fc.property(rows, settings, (written, options) => {
      const text = formatRows(written, { ...options, escapeFormulas: false });
      const { dialect, delimiter } = options;
      for (const input of [text, Buffer.from(text)]) expect(parseRows(input, { dialect, delimiter })).toEqual(written);
    }),
    { seed: 4, numRuns: 1500 },
  );
});

test("objects read back the same", () => {
  fc.assert(
    fc.property(fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true })), (objects) => {
      expect(parseObjects(formatRows(objects, { escapeFormulas: false }), { dialect: "csv" })).toEqual(objects);
    }),
    { seed: 4 },
  );
});

test("a stream has one header, and pulls only what is read", async () => {
  let pulled = 0;
  function* batches() {
    while (true) yield [{ n: ++pulled }];
  }
  const stream = formatStream(batches());
  expect([(await stream.next()).value, (await stream.next()).value, pulled]).toEqual(["n\n1\n", "2\n", 2]);
  expect((await formatStream([], { header: ["a", "b"] }).next()).value).toBe("a,b\n");
});

test("null reads back as null, and no string does", () => {
  const rows = fc.array(fc.array(fc.option(cell), { minLength: 2, maxLength: 4 }));
  const settings = fc.record({ nullAs: fc.constantFrom("", "a", "\\"), quoting: fc.constantFrom("needed", "all") });
  fc.assert(
    fc.property(rows, settings, (written, options) => {
      const text = formatRows(written, { ...options, escapeFormulas: false });
      expect(parseRows(text, { dialect: "csv", header: false, nulls: [options.nullAs] })).toEqual(written);
    }),
    { seed: 4, numRuns: 300 },
  );
});

test("a selected key that no object had gets a warning", () => {
  const problems = [];
  formatRows([{ a: 1 }], { select: ["a", "b"], onWarning: ({ problem }) => problems.push(problem) });
  expect(problems).toEqual(['select names "b", which no row had']);
});

test("a byte stream is a body, pulls only what is read, and ends its source", async () => {
  expect(await new Response(toByteStream(formatStream([[], [["é"]], [["b"]]]))).text()).toBe("é\nb\n");
  const events = [];
  function* batches() {
    try {
      while (true) yield [[events.push("pulled")]];
    } finally {
      events.push("ended");
    }
  }
  const reader = toByteStream(formatStream(batches())).getReader();
  await reader.read();
  await reader.cancel();
  expect(events).toEqual(["pulled", "ended"]);
});

test("formatStream keeps the error of a Node stream that fails before it is read", async () => {
  const { Readable } = await import("node:stream");
  const text = formatStream(new Readable({ objectMode: true }).destroy(new Error("gone")));
  await new Promise(setImmediate);
  await expect(text.next()).rejects.toThrow("gone");
});
