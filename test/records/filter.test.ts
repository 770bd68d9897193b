import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countBy, countRows, parseColumns, parseObjects, parseRows, streamObjects } from "../../src/index.js";
import { seeded } from "../support/arbitraries.js";
import { collect, cutAt } from "../support/chunks.js";

const pieces = ["a", "b", "ab", '"', ",", " ", "é", "ÿ", "Ā", "慡", "😀", "\n", "\\", "x".repeat(19)];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join(""));
const number = fc.constantFrom("", "0", "5", "-2.5", "12", "1e3", "n/a");
const records = fc.array(fc.tuple(text, number, fc.option(text)), { maxLength: 12 });

const writers = {
  csv: (rows) => {
    const quote = (cell) => (/^[abx\d]*$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`);
    const lines = rows.map((row) => row.filter((cell) => cell !== null).map(quote));
    return `s,n,t\r${lines.map((cells) => `${cells}\r`).join("")}`;
  },
  logfmt: (rows) =>
    rows.map(([s, n, t]) => `${t === null ? "" : `t=${JSON.stringify(t)} `}s=${JSON.stringify(s)} n=${n}\n`).join(""),
};

const textTest = fc.letrec((tie) => ({
  test: fc.oneof(
    { maxDepth: 2 },
    text,
    fc.array(text, { maxLength: 5 }),
    fc
      .record(
        {
          contains: text,
          startsWith: text,
          endsWith: text,
          matches: fc.constantFrom(/a.?b/g, "^é"),
          not: tie("test"),
          all: fc.array(tie("test"), { maxLength: 2 }),
        },
        { requiredKeys: [] },
      )
      .map((conditions) => Object.fromEntries(Object.entries(conditions).slice(-2))),
    ...["contains", "startsWith", "endsWith"].map((name) => text.map((needle) => ({ [name]: needle }))),
  ),
})).test;
const bound = fc.constantFrom(0, 5, 100);
const numberTest = fc.record({ gt: bound, gte: bound, lt: bound, lte: bound }, { requiredKeys: [] });
const wheres = fc.oneof(
  fc.record({ s: textTest }),
  fc.record({ t: textTest }),
  fc.record({ n: numberTest }),
  fc.record({ s: textTest.map((not) => ({ not })), n: numberTest }),
);

function passes(cell, wanted): boolean {
  if (typeof wanted === "string" || Array.isArray(wanted)) return [wanted].flat().includes(cell);
  const value = cell ? Number(cell) : NaN;
  const conditions = {
    not: (inner) => !passes(cell, inner),
    all: (tests) => tests.every((inner) => passes(cell, inner)),
    contains: (needle) => cell?.includes(needle),
    startsWith: (needle) => cell?.startsWith(needle),
    endsWith: (needle) => cell?.endsWith(needle),
    matches: (pattern) => cell?.match(pattern),
    gt: (limit) => value > limit,
    gte: (limit) => value >= limit,
    lt: (limit) => value < limit,
    lte: (limit) => value <= limit,
  };
  return Object.entries(wanted).every(([name, argument]) => conditions[name](argument));
}

const inputs = fc
  .tuple(records, fc.constantFrom("csv", "logfmt"), fc.boolean(), fc.array(fc.nat(200), { maxLength: 4 }))
  .map(([rows, dialect, isBytes, cuts]) => {
    const whole = isBytes ? Buffer.from(writers[dialect](rows)) : writers[dialect](rows);
    return { whole, chunks: cutAt(whole, cuts), options: { dialect, onWarning() {} } };
  });

test("where equals filtering the full result", async () => {
  const maxRows = fc.option(fc.nat(3), { nil: undefined });
  const property = fc.asyncProperty(inputs, wheres, maxRows, async ({ whole, chunks, options }, where, most) => {
    const expected = parseObjects(whole, options)
      .filter((record) => Object.entries(where).every(([name, wanted]) => passes(record[name], wanted)))
      .slice(0, most);
    const filtering = { ...options, where, maxRows: most };
    expect(parseObjects(whole, filtering)).toEqual(expected);
    expect(await collect(streamObjects(chunks, filtering))).toEqual(expected);
    expect(parseColumns(whole, filtering).length).toBe(expected.length);
    if (most === undefined) expect(await countRows(chunks, filtering)).toBe(parseRows(whole, filtering).length);
  });
  await fc.assert(property, seeded(1500));
});

test("countBy equals counting the full result", async () => {
  const columns = fc.shuffledSubarray(["s", "n", "t"], { minLength: 1 });
  const property = fc.asyncProperty(inputs, columns, async ({ whole, chunks, options }, names) => {
    const counts = new Map();
    for (const record of parseObjects(whole, options)) {
      const key = JSON.stringify(names.map((name) => record[name] ?? null));
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const expected = [...counts].map(([key, count]) => ({ values: JSON.parse(key), count }));
    expect(await countBy(chunks, names, options)).toEqual(expected.sort((a, b) => b.count - a.count));
  });
  await fc.assert(property, seeded(600));
});

describe("where", () => {
  const log = "id,size,day\n1,10,2025-03-01\n2,n/a,2025-03-05\n3,,soon\n4,2000,2025-03-09\n5,?,2025-03-02\n";
  const ids = (options) => parseObjects(log, { select: ["id"], onWarning() {}, ...options }).map(({ id }) => +id);

  test("compares numbers and dates in columns that are not selected", () => {
    expect(ids({ where: { size: { gte: 9 } } })).toEqual([1, 4]);
    expect(ids({ where: { DAY: { gt: new Date("2025-03-01"), lt: new Date("2025-03-09") } } })).toEqual([2, 5]);
  });

  test("warns once of the cells that are no number, with their count and the first place", () => {
    const warnings = [];
    ids({ where: { size: { gt: 0, lt: 99 } }, onWarning: (warning) => warnings.push(warning.message) });
    expect(warnings).toEqual([expect.stringMatching(/^2 cells of "size" are no number.*"n\/a" at line 3, column 3/)]);
    ids({ where: { size: { gt: 0 } }, nulls: ["n/a", "?"], onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toHaveLength(1);
  });

  test("keeps the header line of rows", () => {
    expect(parseRows(log, { where: { id: ["4", "2"] }, select: [0] })).toEqual([["id"], ["2"], ["4"]]);
  });

  test("hides no bad record, and keeps true lines", () => {
    const errors = [];
    const onError = ({ code, line, column, raw }) => errors.push([code, line, column, raw]);
    const input = 'k,n\ny,1\nno,2\ny,x\nno,"a"b\nno,3\ny,4\n';
    const options = { where: { k: "y" }, types: { n: "number" }, strict: true, onError };
    expect(parseObjects(input, options).map(({ n }) => n)).toEqual([1, 4]);
    expect(errors).toEqual([
      ["type-mismatch", 4, 3, "y,x"],
      ["text-after-quote", 5, 7, 'no,"a"b'],
    ]);
  });

  test("asks matches and process only about the records that are left", () => {
    const seen = [];
    const process = (field) => seen.push(field) && field;
    ids({ where: { day: { matches: /09/ }, id: ["1", "4"] }, process });
    expect(seen).toEqual(["id", "size", "day", "4"]);
  });

  test("serves a record longer than a window, and a list too long for the kernel", async () => {
    const long = "é".repeat(70_000);
    expect(parseObjects(`a,b\n${long},1\nx,2\n${long}!,3\n`, { where: { a: { endsWith: "!" } } })).toHaveLength(1);
    expect(await countBy(`a,b\n${long},1\nx,1\n`, "b")).toEqual([{ values: ["1"], count: 2 }]);
    expect(ids({ where: { id: Array.from({ length: 90_000 }, (_, i) => `${i + 4}`) } })).toEqual([4, 5]);
  });

  test("warns of a key that no record had", () => {
    const problems = [];
    parseObjects("a=1 b=2\n", { where: { a: "1", c: "3" }, onWarning: ({ problem }) => problems.push(problem) });
    expect(problems).toEqual(['where names "c", which no record had']);
  });

  test.each([
    [{ sise: "1" }, /where names "sise".*the columns are "id", "size", "day"/],
    [{ size: 404 }, /where.size must be a string/],
    [{ size: /x/ }, /matches/],
    [{ size: { gte: "5" } }, /where.size.gte must be a number or a valid Date/],
    [{ size: { not: { eq: "5" } } }, /unknown option "where.size.not.eq"/],
    [{ size: { matches: "(" } }, /matches must be a regular expression/],
  ])("refuses %j", (where, message) => {
    expect(() => ids({ where })).toThrow(message);
  });
});

test("countBy takes positions and where, and refuses what it cannot count", async () => {
  const input = "k,v\na,1\nb,2\nb,3\nb,4\n";
  expect(await countBy(input, [0], { where: { v: { lt: 4 } } })).toEqual([
    { values: ["b"], count: 2 },
    { values: ["a"], count: 1 },
  ]);
  await expect(countBy("k,v\n", "w")).rejects.toThrow(/names "w"/);
  await expect(countBy(input, [])).rejects.toThrow(/columns must be/);
  await expect(countBy(input, "v", { types: "infer" })).rejects.toThrow(/types cannot be used/);
});

test("countBy is exact over many windows, with few values or many, in ASCII and beyond", async () => {
  for (const distinct of [7, 30_000]) {
    const values = Array.from(
      { length: 60_000 },
      (_, i) => `${i > 20_000 && i < 40_000 ? "Ā" : ""}v${(i * 31) % distinct}`,
    );
    const counts = new Map();
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
    const expected = [...counts]
      .map(([value, count]) => ({ values: [value], count }))
      .sort((a, b) => b.count - a.count);
    const input = `v,n\n${values.join(",1\n")},1\n`;
    for (const source of [input, Buffer.from(input)]) {
      expect(JSON.stringify(await countBy(source, "v")) === JSON.stringify(expected)).toBe(true);
    }
  }
});
