import { afterAll, describe, expect, test, vi } from "vitest";
import { formatRows, parseObjects, parseRows, useGeneratedCode } from "../../src/index.js";

const numbered = (length: number) => Array.from({ length }, (_, i) => `c${i}`);

const HEADERS = {
  "plain names": ["id", "name"],
  "the prototype's name": ["a", "__proto__", "b"],
  "inherited names": ["constructor", "toString", "hasOwnProperty", "__defineGetter__"],
  "quotes and backslashes": ['"', "'", "`", "\\", '\\"', "\\u005f_proto__"],
  code: ['a": globalThis.wasRun = 1, "b', "});globalThis.wasRun=1;({", "*/", "</script>", "read", "v0"],
  "line ends": ["a\u2028b", "a\u2029b", "a\nb", "a\rb"],
  "lone surrogates and controls": ["x", "\ud800", "\udc00", "a\0", "\ufeff"],
  numbers: ["name", "2019", "7", "007", "-1", "4294967295"],
  "127 names": numbered(127),
  "128 names": numbered(128),
  "20,000 names": numbered(20_000),
  "a very long name": ["x".repeat(100_000), "y"],
};

afterAll(() => useGeneratedCode(true));

describe.each([true, false])("with useGeneratedCode(%s)", (isAllowed) => {
  test.each(Object.entries(HEADERS))("%s are own properties, in order", (_, names) => {
    useGeneratedCode(isAllowed);
    const full = names.map((_, i) => `v${i}`);
    const objectOf = (values: unknown[]) => Object.fromEntries(names.map((name, i) => [name, values[i] ?? null]));
    const expected = [
      objectOf(full),
      objectOf(["short"]),
      { ...objectOf(full), [`column${names.length + 1}`]: "more" },
    ];
    const text = formatRows([names, full, ["short"], [...full, "more"]]);
    for (const types of [undefined, "infer"] as const) {
      const objects = parseObjects(text, { dialect: "csv", types });
      expect(JSON.stringify(objects)).toBe(JSON.stringify(expected));
      for (const object of objects) expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    }
    expect(globalThis).not.toHaveProperty("wasRun");
  });

  // So many records get a loop of their own.
  test.each(Object.entries(HEADERS).slice(0, -2))("%s are the same in a long table", (_, names) => {
    useGeneratedCode(isAllowed);
    const rows = Array.from({ length: 40 }, (_, row) => names.map((_, i) => `${row}"${i}`));
    const text = formatRows([names, ...rows]);
    const objectsOf = (keys: string[]) =>
      rows.map((row) => Object.fromEntries(keys.map((key) => [key, row[names.indexOf(key)]])));
    const select = names.toReversed();
    expect(JSON.stringify(parseObjects(text, { dialect: "csv" }))).toBe(JSON.stringify(objectsOf(names)));
    expect(JSON.stringify(parseObjects(text, { dialect: "csv", select }))).toBe(JSON.stringify(objectsOf(select)));
    expect(globalThis).not.toHaveProperty("wasRun");
  });

  test("a long table keeps its short and long records, nulls and repeated values", () => {
    useGeneratedCode(isAllowed);
    const full = (row: number) => [`${row}`, `kind ${row % 3}`, row % 5 ? 'a "b"' : null, "more"];
    const rows = Array.from({ length: 20_000 }, (_, row) => full(row).slice(0, row % 97 ? 3 : 1 + (row % 4)));
    const text = formatRows([["a", "b", "c"], ...rows], { nullAs: "NA" });
    const options = { nulls: ["NA"], onWarning() {} };
    const objects = rows.map(([a, b = null, c = null, column4]) => ({ a, b, c, ...(column4 && { column4 }) }));
    expect(parseRows(text, options).slice(1)).toEqual(rows);
    expect(parseObjects(text, options)).toEqual(objects);
    expect(parseRows(text, { ...options, select: [2, 0, 2] }).slice(1)).toEqual(objects.map(({ a, c }) => [c, a, c]));
    expect(parseObjects(text, { ...options, select: ["b", "a"] })).toEqual(objects.map(({ a, b }) => ({ b, a })));
  });

  test("tables that come and go keep their own names", () => {
    useGeneratedCode(isAllowed);
    for (let i = 0; i < 700; i++) {
      const name = `n${i % 300}`;
      expect(parseObjects(`a,${name}\n1,2\n`)).toStrictEqual([{ a: "1", [name]: "2" }]);
    }
  });
});

test("code is generated once for a header, and only so many are kept", () => {
  useGeneratedCode(true);
  const generate = vi.spyOn(globalThis, "Function");
  const read = (name: string) => parseObjects(`${name},b\n1,2\n`);
  for (const name of ["first", "second", "first"]) read(name);
  expect(generate).toHaveBeenCalledTimes(2);
  numbered(200).forEach(read);
  read("first");
  expect(generate).toHaveBeenCalledTimes(203);
  generate.mockRestore();
});

test("the switch takes only a boolean", () => {
  expect(() => useGeneratedCode("no" as never)).toThrow(/useGeneratedCode must be true or false/);
});
