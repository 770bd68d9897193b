import * as v from "valibot";
import { expect, test } from "vitest";
import { charsets, parseColumns, parseObjects, parseRows, split } from "../../src/index.js";
import { packError, packTable, unpackError, unpackTable } from "../../src/worker/index.js";
import { cellsOf, fieldsOf } from "./support.js";

function thrownBy(act) {
  try {
    act();
  } catch (error) {
    return error;
  }
}

test("a table of every type comes through a structured clone, its arrays moved", () => {
  const records = "é😀,1.5,9007199254740993,true,2025-03-04\n,,,,\nb,NaN,0,false,1970-01-01\n";
  const table = parseColumns(`s,n,big,b,d\n${records.repeat(3000)}`, { types: { n: "number", big: "bigint" } });
  const valuesOf = ({ names, column }) => names.map((name) => column(name).values?.slice());
  const [cells, values] = [cellsOf(table), valuesOf(table)];
  const packed = packTable(table);
  const copy = unpackTable(structuredClone(packed, { transfer: packed.buffers }));

  expect(cells[2].map(([, type]) => type)).toEqual(["string", "number", "bigint", "boolean", "date"]);
  expect(cellsOf(copy)).toEqual(cells);
  expect(valuesOf(copy)).toEqual(values);
  expect(table.column("n").values).toHaveLength(0);
  expect([-1, 0.5, 9000].flatMap((row) => [copy.column("s").get(row), copy.column("n").get(row)])).toEqual(
    Array(6).fill(null),
  );
  expect(() => copy.column("other")).toThrow('the columns are "s", "n"');
});

test.each([
  ["a bad record", () => parseRows('a\n"b', { dialect: "csv" })],
  ["a bad character", () => split("a-1", { charset: charsets.alphanumeric })],
])("the error for %s comes through a structured clone", (_, fail) => {
  const error = thrownBy(fail);
  expect(error.line).toBeGreaterThan(0);
  expect(fieldsOf(unpackError(structuredClone(packError(error))))).toEqual(fieldsOf(error));
});

test("a cause keeps its message, and a schema's issues their messages and paths", () => {
  const throughClone = (fail) => unpackError(structuredClone(packError(thrownBy(fail))));
  expect(throughClone(() => parseRows("a", { process: () => 5 })).cause.message).toMatch(/must return a string/);
  const schema = v.object({
    a: v.pipe(
      v.string(),
      v.check(() => false, "no"),
    ),
  });
  expect(throughClone(() => parseObjects("a\n1", { schema })).issues).toEqual([{ message: "no", path: ["a"] }]);
});
