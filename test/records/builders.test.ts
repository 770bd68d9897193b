import { afterAll, describe, expect, test, vi } from "vitest";
import { formatRows, parseObjects, useGeneratedCode } from "../../src/index.js";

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
