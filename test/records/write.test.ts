import fc from "fast-check";
import { expect, test } from "vitest";
import { formatRows, formatStream, parseObjects, parseRows } from "../../src/index.js";

test.each([
  ["quotes only where needed", [["a b", "c,d", 'e"f', "g\nh", " i"]], {}, 'a b,"c,d","e""f","g\nh"," i"\n'],
  ["writes values as text", [[-1.5, 2n, true, null, new Date(0)]], {}, "-1.5,2,true,,1970-01-01T00:00:00.000Z\n"],
  ["keeps a lone empty cell", [[""]], {}, '""\n'],
  ["writes nothing for no rows", [], {}, ""],
  ["takes the names of all objects", [{ a: 1 }, { b: 2 }], {}, "a,b\n1,\n,2\n"],
  ["takes a header", [{ b: 1 }, [2, 3]], { header: ["a", "b"] }, "a,b\n,1\n2,3\n"],
  ["writes TSV", [["a,b", "c\td"]], { dialect: "tsv" }, 'a,b\t"c\td"\n'],
  ["writes for Excel", [["a", "b"]], { delimiter: ";", newline: "\r\n", bom: true }, "\ufeffa;b\r\n"],
])("%s", (_, rows, options, text) => {
  expect(formatRows(rows, options)).toBe(text);
});

test.each(["=1+1", "+A1", "-2+3", "@SUM(A1)", "\tx", "\rx", "-1e", "+1+cmd|x"])("%j gets a mark", (cell) => {
  expect(parseRows(formatRows([[cell]]), { dialect: "csv" })).toEqual([[`'${cell}`]]);
  expect(parseRows(formatRows([[cell]], { escapeFormulas: false }), { dialect: "csv" })).toEqual([[cell]]);
});

test.each(["-5", "+1.5e-3", "-12%", "+44 (20) 7946-0000", "-", "@ann_b", "@zoë", "a=b"])("%j is left alone", (cell) => {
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
