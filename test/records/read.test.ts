import { describe, expect, test } from "vitest";
import { countRows, parseObjects, parseRows, streamBatches } from "../../src/index.js";
import { collectRows, inPieces } from "../support/chunks.js";
import { thrownBy } from "../support/thrown.js";

const csv = { dialect: "csv" };
const APACHE = '192.0.2.1 - bo [03/Feb/2024:09:15:00 +0100] "GET / HTTP/1.1" 200 5';

describe("rows", () => {
  const cases = [
    ["none in empty input", "", csv, []],
    ["none in a lone BOM", "\ufeff", {}, []],
    ["a second BOM is dropped too", "\ufeff\ufeffa", csv, [["a"]]],
    ["empty lines on request", "a\n\r\n\rb\n", { ...csv, skipEmptyLines: false }, [["a"], [""], [""], ["b"]]],
    ["a quoted empty field is no empty line", '""\n', csv, [[""]]],
    [
      "a stray quote is data",
      'pipe 3" steel,1\nvalve 1",2',
      csv,
      [
        ['pipe 3" steel', "1"],
        ['valve 1"', "2"],
      ],
    ],
    ["no quoting", '"a,b"', { ...csv, quote: null }, [['"a', 'b"']]],
    ["the quote as the escape", '"a""b"', { ...csv, escape: '"' }, [['a"b']]],
    ["an escape before other text stays", "C:\\new,a\\,b", { ...csv, escape: "\\" }, [["C:\\new", "a,b"]]],
    ["trim spares tabs that delimit", " a \t\t b", { dialect: "tsv", trim: true }, [["a", "", "b"]]],
    ["skipped lines ignore quotes", '"\r\nx\na\nb\nc', { ...csv, skipLines: 2, maxRows: 2 }, [["a"], ["b"]]],
    ["more skipped lines than there are", "a\nb", { ...csv, skipLines: 9 }, []],
    ["maxRows stops before a bad record", 'a\n"', { ...csv, maxRows: 1 }, [["a"]]],
    ["words with a rest", '  a\t b "c  d\n', { dialect: "words", limit: 3 }, [["a", "b", '"c  d']]],
    ["a split dialect line by line", "a 'b c' #d\ne\\ f", { dialect: "shell", comment: "#" }, [["a", "b c"], ["e f"]]],
    ["clf escapes", '"a\\"\\\\\\x16" "" [b "c]', { dialect: "clf" }, [['a"\\\x16', "", 'b "c']]],
    [
      "select by name and position",
      "a, B ,c\n1,2\n",
      { ...csv, select: [2, "b"] },
      [
        ["c", " B "],
        [null, "2"],
      ],
    ],
    [
      "process drops and changes",
      "a,b",
      { ...csv, process: (field) => (field === "a" ? null : `${field}!`) },
      [["b!"]],
    ],
    [
      "process may read records",
      "a;b,c",
      { ...csv, process: (field) => parseRows(field, { delimiter: ";" })[0][0] },
      [["a", "c"]],
    ],
  ];
  test.each(cases)("%s", async (_, text, options, expected) => {
    expect(parseRows(text, options)).toEqual(expected);
    expect(await collectRows(inPieces(Buffer.from(text), 1), options)).toEqual(expected);
    expect(await countRows(text, options)).toBe(expected.length);
    const rows = [];
    for await (const batch of streamBatches(text, options)) {
      for (let row = 0; row < batch.length; row++)
        rows.push(Array.from({ length: batch.fieldCount(row) }, (_, i) => batch.field(row, i)));
    }
    expect(rows).toEqual(expected);
  });
});

describe("objects", () => {
  const cases = [
    [
      "duplicate and empty names",
      "a,a,,a_2,column3\n1,2,3,4,5",
      csv,
      [{ a: "1", a_3: "2", column3_2: "3", a_2: "4", column3: "5" }],
    ],
    [
      "missing and extra cells",
      "a,b\n1\n1,2,3",
      csv,
      [
        { a: "1", b: null },
        { a: "1", b: "2", column3: "3" },
      ],
    ],
    ["no header", "1,2", { ...csv, header: false }, [{ column1: "1", column2: "2" }]],
    ["given names", "1,2", { ...csv, header: ["x", "y"], select: ["Y"] }, [{ y: "2" }]],
    ["an exact name wins", "a,A\n1,2", { ...csv, select: ["A", "a", "a"] }, [{ A: "2", a: "1", a_2: "1" }]],
    ["maxRows counts objects", "a\n1\n2", { ...csv, maxRows: 1 }, [{ a: "1" }]],
    [
      "process empties a cell and shifts nothing",
      "a,b\n-,2",
      { ...csv, process: (field) => (field === "-" ? null : field) },
      [{ a: null, b: "2" }],
    ],
    [
      "a common log that turns combined",
      `${APACHE}\n${APACHE} "-" "curl"`,
      { dialect: "clf", select: ["status", "useragent"] },
      [
        { status: "200", userAgent: null },
        { status: "200", userAgent: "curl" },
      ],
    ],
    [
      "a load balancer log",
      "h2 2024-01-01T00:00:00Z app/x 192.0.2.1:1 10.0.0.1:80",
      { dialect: "clf", select: ["type", "target"] },
      [{ type: "h2", target: "10.0.0.1:80" }],
    ],
    [
      "changing W3C fields",
      "#Fields: a b\n1 2\n#Date: x\n#Fields: b c\n3\t4",
      { dialect: "w3c" },
      [
        { a: "1", b: "2" },
        { b: "3", c: "4" },
      ],
    ],
    [
      "a selected W3C field that goes",
      "#Fields: a b\n1 2\n#Fields: b\n3",
      { dialect: "w3c", select: ["a", "b"] },
      [
        { a: "1", b: "2" },
        { a: null, b: "3" },
      ],
    ],
    [
      "repeated logfmt keys",
      "a=1 a=2 b a=3 constructor=4",
      { dialect: "logfmt" },
      [{ a: ["1", "2", "3"], b: "", constructor: "4" }],
    ],
    ["selected logfmt keys", "a=1\nB=2 B=3", { dialect: "logfmt", select: ["b"] }, [{ b: null }, { b: ["2", "3"] }]],
  ];
  test.each(cases)("%s", (_, text, options, expected) => expect(parseObjects(text, options)).toEqual(expected));

  test.each([
    ["__proto__,a\n1,2", "csv"],
    ["__proto__=1 a=2", "logfmt"],
  ])("__proto__ is an ordinary name in %j", (text, dialect) => {
    const [object] = parseObjects(text, { dialect });
    expect(Object.entries(object)).toEqual([
      ["__proto__", "1"],
      ["a", "2"],
    ]);
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  });

  test.each([1, 7, 8, 9, 16, 17, 24, 25, 33, 200, 2000])("have all of %i columns", (width) => {
    const names = Array.from({ length: width }, (_, i) => `c${i}`);
    const values = names.map((_, i) => (i % 5 === 4 ? 'a"b' : `${i}`));
    const line = values.map((value) => `"${value.replace('"', '""')}"`).join();
    const expected = Object.fromEntries(names.map((name, i) => [name, values[i]]));
    expect(parseObjects(`${names}\n${line}\n${line}`, csv)).toEqual([expected, expected]);
  });

  test("an unknown or ambiguous name lists the real ones", () => {
    expect(() => parseObjects("ab,AB\n1,2", { ...csv, select: ["Ab"] })).toThrow(/select names "Ab".*"ab", "AB"/);
    expect(() => parseObjects("a,b\n1,2", { ...csv, select: [2] })).toThrow(/select.*"a", "b"/);
    const warnings = [];
    parseObjects("a=1", { dialect: "logfmt", select: ["z"], onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/"z".*"a"/)]);
  });
});

describe("bad records", () => {
  const strict = { ...csv, strict: true };
  const cases = [
    ["an unclosed quote", 'a\n"b\nb",c,"d\ne\n', csv, [["unclosed-quote", 3, 6, '"b\nb",c,"d']], [["a"], ["e"]]],
    [
      "a quote closed by a later record",
      '1,"a\n2,b\n3,"c"\n',
      csv,
      [["unclosed-quote", 1, 3, '1,"a']],
      [
        ["2", "b"],
        ["3", "c"],
      ],
    ],
    ["a stray quote", 'a"\nb', strict, [["unexpected-quote", 1, 2, 'a"']], [["b"]]],
    ["text after a quote", '"a"b\nc', strict, [["text-after-quote", 1, 4, '"a"b']], [["c"]]],
    [
      "uneven rows",
      '#\na,b\n\n"1\r\n",2\n3\n4,5,6',
      { ...strict, comment: "#" },
      [
        ["uneven-row", 6, 1, "3"],
        ["uneven-row", 7, 1, "4,5,6"],
      ],
      [
        ["a", "b"],
        ["1\r\n", "2"],
      ],
    ],
    [
      "a first row that misses the given names",
      "1\n2,3",
      { ...strict, header: ["a", "b"] },
      [["uneven-row", 1, 1, "1"]],
      [["2", "3"]],
    ],
    ["a cut-off line", 'a "b\nc d', { dialect: "clf", strict: true }, [["unclosed-quote", 1, 3, 'a "b']], [["c", "d"]]],
    [
      "a shell line",
      "a 'b\nc\\\nd",
      { dialect: "shell" },
      [
        ["unclosed-quote", 1, 3, "a 'b"],
        ["dangling-escape", 2, 2, "c\\"],
      ],
      [["d"]],
    ],
    [
      "one unit too many",
      "abcd\r\nabcde\nf",
      { ...csv, maxRecordSize: 4 },
      [["too-large", 2, 1, "abcde"]],
      [["abcd"], ["f"]],
    ],
    [
      "a runaway quote past the limit",
      'a,"b\nc\nd\ne\nf',
      { ...csv, maxRecordSize: 6 },
      [["too-large", 1, 1, 'a,"b']],
      [["c"], ["d"], ["e"], ["f"]],
    ],
  ];
  test.each(cases)("%s", (_, text, options, errors, rows) => {
    const told = [];
    const onError = ({ code, line, column, raw }) => told.push([code, line, column, raw]);
    expect(parseRows(text, { ...options, onError })).toEqual(rows);
    expect(told).toEqual(errors);
    expect(thrownBy(() => parseRows(text, options))).toMatchObject({ code: errors[0][0], line: errors[0][1] });
  });

  test("a repair is a warning", () => {
    const told = [];
    const onWarning = ({ code, line }) => told.push([code, line]);
    expect(parseRows('a\nb "c d\\\ne', { dialect: "clf", onWarning })).toEqual([["a"], ["b", "c d\\"], ["e"]]);
    expect(parseRows('"a"b', { ...csv, onWarning })).toEqual([["ab"]]);
    expect(told).toEqual([
      ["unclosed-quote", 2],
      ["text-after-quote", 1],
    ]);
  });

  test("a bad header is never skipped", () => {
    expect(() => parseObjects('a"\n1\n2', { ...strict, onError() {} })).toThrow(/line 1/);
  });

  test("places are right after many windows", async () => {
    const text = `${'é,"a\r\nb"\r\n'.repeat(30_000)}é,"`;
    const place = { code: "unclosed-quote", line: 60_001, column: 3 };
    expect(thrownBy(() => parseRows(text, csv))).toMatchObject({ ...place, index: text.length - 1 });
    await expect(countRows(Buffer.from(text), csv)).rejects.toMatchObject({
      ...place,
      index: Buffer.byteLength(text) - 1,
    });
  });

  test("a million fields pass, and one more does not", () => {
    expect(parseRows(",".repeat(999_999), csv)[0].length).toBe(1_000_000);
    for (const commas of [1_000_000, 3_000_000]) {
      const told = [];
      expect(parseRows(`${",".repeat(commas)}\na`, { ...csv, onError: ({ problem }) => told.push(problem) })).toEqual([
        ["a"],
      ]);
      expect(told).toEqual(["a record of more than 1000000 fields"]);
    }
  });

  test("an endless record is refused as soon as it passes the limit", async () => {
    let pulled = 0;
    function* endless() {
      for (; ; pulled++) yield "x".repeat(1000);
    }
    await expect(countRows(endless(), { ...csv, maxRecordSize: 200_000 })).rejects.toMatchObject({ code: "too-large" });
    expect(pulled).toBe(200);
  });

  test("a field of a million doubled quotes is read whole", () => {
    const text = `é,"${'""'.repeat(1_000_000)}"\nb`;
    expect(parseRows(Buffer.from(text), csv)).toEqual([["é", '"'.repeat(1_000_000)], ["b"]]);
  });
});

test.each([
  { delimiter: "" },
  { delimiter: "\n" },
  { delimeter: "," },
  { select: [] },
  { select: [-1] },
  { encoding: "klingon" },
  { maxRows: 1.5 },
  { header: "a" },
])("a TypeError names the wrong option in %j", (options) => {
  expect(thrownBy(() => parseRows("a", options))).toMatchObject({
    name: "TypeError",
    message: expect.stringContaining(Object.keys(options)[0]),
  });
});

describe("a spreadsheet's blank rows", () => {
  const input = 'id;name\n1;Ada\n;\n   \n"";""\n;Bo\n; ;\n';

  test("are left out of objects, each with a warning", () => {
    const warnings: unknown[] = [];
    const objects = parseObjects(input, { onWarning: ({ code, line }) => warnings.push([code, line]) });
    expect(objects).toEqual([
      { id: "1", name: "Ada" },
      { id: "", name: "" },
      { id: "", name: "Bo" },
    ]);
    expect(warnings).toEqual([3, 4, 7].map((line) => ["skipped-blank-row", line]));
  });

  test("stay in rows, in typed values, under a named dialect, and in a single column", () => {
    expect(parseRows(input)).toHaveLength(7);
    expect(parseObjects(input, { dialect: "csv", delimiter: ";" })).toHaveLength(6);
    expect(parseObjects(input, { types: "infer" })[1]).toEqual({ id: null, name: null });
    expect(parseObjects(input, { skipEmptyLines: false })).toHaveLength(6);
    expect(parseObjects("name\nAda\n \nBo\n")).toEqual([{ name: "Ada" }, { name: " " }, { name: "Bo" }]);
  });
});
