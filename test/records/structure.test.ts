// What stands above, below and between the records of a table.
import { describe, expect, test } from "vitest";
import { countRows, parseObjects, parseRows, sniff, streamObjects } from "../../src/index.js";
import { collect, inPieces } from "../support/chunks.js";
import { withWarnings } from "./sniff/warnings.js";

const joined = (records) => records.map((record) => Object.values(record).join("|")).join(" ");
/** Longer than the sample. */
const many = "1,2\n".repeat(120);
const MANY = "1|2 ".repeat(120);

describe("objects", () => {
  test.each([
    ["keys and values", "Acct,1\nFrom,May\nTo,June\n\nday,text,sum\n1,x,2\n", "1|x|2", ["skipped-title"]],
    ["padded keys", "Acct;A;;\nFrom;May;;\n;;;\nday;text;sum;unit\n1;x;2;kg\n", "1|x|2|kg", ["skipped-title"]],
    [
      "keys above text",
      "Club,Chess\nTown,Hull\nArea,East\n\nname,role,town\nAl,chair,Ely\n",
      "Al|chair|Ely",
      ["skipped-title"],
    ],
    ["keys above two columns", "Probe,7\nRate,50\n\ntime,value\n1,2\n3,4\n", "1|2 3|4", ["skipped-title"]],
    ["a value with a unit", "Name;Al\nFrom;May\nSum;1;EUR\n\nday;a;b;c\n1;2;3;4\n", "1|2|3|4", ["skipped-title"]],
    ["many titles", "Acme\nSales\nNorth\nDraft\nMay\nitem;kg\nfig;2\n", "fig|2", ["skipped-title"]],
    ["later comments", "# a\nx,y\n1,2\n# b,c\n3,4\n", "1|2 3|4", ["skipped-title", "skipped-comment"]],
    ["a # without one above", "x,y\n#1,2\n", "#1|2", []],
    ["a delimiter after each record", "x,y\n1,2,\n3,4,\n", "1|2| 3|4|", ["uneven-row", "uneven-row"]],
    ["row names", '"x" "y"\n"a" 1 2\n"b" 3 4\n', "a|1|2 b|3|4", ["short-header"]],
    ["joined files", `é,y\n${many}\ufeffé,y\r\n\ufeff"3",4\n\ufeff`, `${MANY}3|4`, ["repeated-header"]],
    ["a trailer", `x,y\n${many}\n(120 rows)\nbye`, MANY.trim(), ["skipped-trailer"]],
    ["a line of totals", `x,y\n${many}Total,1\n3,4\nTotal,2\n`, `${MANY}Total|1 3|4 Total|2`, ["total-row"]],
    ["a remark in the middle", `x,y\n${many}Note: a\n3,4\n`, `${MANY}Note: a| 3|4`, ["uneven-row"]],
    ["a last record that is cut short", "name,age\nAl,3\nBo Li", "Al|3 Bo Li|", ["uneven-row"]],
    ["a quote that joins rows", `x,y\n${many}"a,1\r\nb",2`, `${MANY}a,1\r\nb|2`, ["joined-rows"]],
    ["a field of several lines", 'x,y\n1,"a\nb"\n', "1|a\nb", []],
    ["a blank after such a field", 'x,y\n"a\nb" ,1\n2,3\n', "a\nb |1 2|3", ["text-after-quote"]],
    ["an escaped line break", "x\ty\n1\ta\\\nb\n2\tc\n", "1|a\nb 2|c", []],
    ["a path that ends a line", "x,y\n1,C:\\\n2,D:\\\n", "1|C:\\ 2|D:\\", []],
    ["record separators", "x\x1fy\x1e1\x1fa\nb\x1e2\x1fc\x1e\n", "1|a\nb 2|c", ["skipped-blank-row"]],
    ["record separators on lines", "x\x1fy\x1e\n1\x1fa\x1e\n", "1|a", []],
    ["record separators among commas", "Stock list, May\x1ex,y,z\x1e1,2,3\x1e", "1|2|3", ["skipped-title"]],
    ["the record separator as a delimiter", "x\x1ey\n1\x1e2\n3\x1e4\n", "1|2 3|4", []],
  ])("%s", async (_, text, expected, warnings) => {
    const { records, codes } = withWarnings(parseObjects, text);
    expect([joined(records), codes]).toEqual([expected, warnings]);
    for (const size of [1, 7]) {
      const heard = [];
      const onWarning = ({ code }) => heard.push(code);
      const streamed = await collect(streamObjects(inPieces(Buffer.from(text), size), { onWarning }));
      expect([streamed.flat(), heard]).toEqual([records, codes]);
    }
    expect(await countRows(text, { onWarning() {} })).toBe(withWarnings(parseRows, text).records.length);
  });
});

test("rows keep what a guess would drop, and warn only of uneven rows below the titles", () => {
  const { records, codes } = withWarnings(parseRows, "Report\nx,y\n1,2\nx,y\n3,4\n** end **\n");
  expect([joined(records), codes]).toEqual(["Report x|y 1|2 x|y 3|4 ** end **", ["uneven-row"]]);
});

test("with types, a line of spaces is left out and a row of empty cells is kept", () => {
  const { records } = withWarnings(parseObjects, "x,y\n1,2\n \t\n,\n", { types: "infer" });
  expect(records).toEqual([
    { x: 1, y: 2 },
    { x: null, y: null },
  ]);
});

test("a trailer is found wherever a window ends", () => {
  for (let rows = 16378; rows < 16386; rows++) {
    const text = `x,y\n${"1,2\n".repeat(rows)}Total: 5\nchecked\n`;
    const { records, codes } = withWarnings(parseObjects, text);
    expect([records.length, codes]).toEqual([rows, ["skipped-trailer"]]);
  }
});

test("newline says what a line is for detection, skipLines, skipFooter and where", async () => {
  const text = "a\nb<>x;y<>1;p\nq<>2;r<>1;s<>end<>";
  const options = { newline: "<>", skipLines: 1, skipFooter: 1, where: { x: "1" } };
  expect(joined(parseObjects(text, options))).toBe("1|p\nq 1|s");
  expect(joined((await collect(streamObjects(inPieces(Buffer.from(text), 1), options))).flat())).toBe("1|p\nq 1|s");
});

test.each([
  ["skipLines", "title\x1ex\x1fy\x1e1\x1f2\x1e"],
  ["skipFooter", "x\x1fy\x1e1\x1f2\x1eend\x1e"],
])("%s warns when its line is many records, and newline mends that", async (option, text) => {
  for (const size of [1, 7, 100]) {
    for (const input of [text, Buffer.from(text)]) {
      const heard = [];
      const onWarning = ({ message }) => heard.push(message);
      expect(await collect(streamObjects(inPieces(input, size), { [option]: 1, onWarning }))).toEqual([]);
      expect(heard).toEqual([expect.stringMatching(`^${option} .* left out 3 records .* set newline`)]);
    }
  }
  const mended = withWarnings(parseObjects, text, { [option]: 1, newline: "\x1e" });
  expect([mended.records, mended.codes]).toEqual([[{ x: "1", y: "2" }], []]);
  const onLines = withWarnings(parseObjects, text.replaceAll("\x1e", "\x1e\n"), { [option]: 1 });
  expect([onLines.records.length, onLines.codes]).toEqual([1, []]);
});

test("sniff gives the record separator", () => {
  expect(sniff("x\x1fy\x1e1\x1f2\x1e")).toMatchObject({ delimiter: "\x1f", newline: "\x1e" });
});

test.each([";", ",", "\t", "|"])("unescaped inner quotes leave %j the delimiter", (mark) => {
  const text = ["Al", "Bo", "Cy", "Di"].map((name, i) => `${i}${mark}"${name} "the" Great"\n`).join("");
  expect(sniff(text).delimiter).toBe(mark);
});
