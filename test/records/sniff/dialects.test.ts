import { describe, expect, test } from "vitest";
import { parseObjects, parseRows, sniff } from "../../../src/index.js";

// In the answers, ¶ parts rows and · parts fields.
const table = (text) => text.split("¶").map((row) => row.split("·"));

describe("splits", () => {
  test.each([
    ["a header alone", "id;name;age\n", "id·name·age"],
    ["names with spaces", "first name\tlast name\nAda K\tKing", "first name·last name¶Ada K·King"],
    ["decimal commas", "1,5;2,5\n3,5;4,5\n", "1,5·2,5¶3,5·4,5"],
    ["a comma in a name", "item;price, net\nfig;1,5\n", "item·price, net¶fig·1,5"],
    ["surnames first", "Smith, Jo;3\nDoe, Al;4\n", "Smith, Jo·3¶Doe, Al·4"],
    ["times", "12:30:00,1\n12:31:00,2\n", "12:30:00·1¶12:31:00·2"],
    ["a field of several lines", 'id,t\n1,"a;b\nc;d\ne;f"\n', "id·t¶1·a;b\nc;d\ne;f"],
    ["a list in the last cell", "1,red,a|b|c|d|e|f|g|h\n", "1·red·a|b|c|d|e|f|g|h"],
    ["bare JSON in a cell", '1\t{"a":1,"b":2}\n2\t{"a":3,"b":4}\n', '1·{"a":1,"b":2}¶2·{"a":3,"b":4}'],
    ["quoted JSON in a cell", 'id,j\n1,"{""a"":""x\\""y""}"\n', 'id·j¶1·{"a":"x\\"y"}'],
    ["backslash escapes", 'id,j\n1,"{\\"a\\":1,\\"b\\":2}"\n', 'id·j¶1·{"a":1,"b":2}'],
    ["paths that end in a backslash", 'p,q\nC:\\,"D:\\"\n', "p·q¶C:\\·D:\\"],
    ["single quotes", "id,t\n1,'a, b'\n2,'c'\n", "id·t¶1·a, b¶2·c"],
    ["apostrophes that would join rows", "id,t\n1,'tis\n2,the dogs'\n", "id·t¶1·'tis¶2·the dogs'"],
    ["a spreadsheet's text marks", "id,zip\n1,'00501\n2,'00502\n", "id·zip¶1·'00501¶2·'00502"],
    ["single quotes under a double-quoted header", "\"a\",b\n1,''\n2,''\n", "a·b¶1·''¶2·''"],
    ["feet and inches", "id,h\n1,5'10\"\n2,6'1\"\n", "id·h¶1·5'10\"¶2·6'1\""],
    ["padding", "a | b\n1 | 2\n", "a·b¶1·2"],
    ["a space before a quote", 'a,b\n1, "x, y"\n', "a·b¶1·x, y"],
    ["spaces that are data", "a,b\n x , y \n", "a·b¶ x · y "],
    ["at spaces", "x y z\n1 2 3\n", "x·y·z¶1·2·3"],
    ["lined-up columns", "  PID CMD\n    1 init\n   22 sh\n", "PID·CMD¶1·init¶22·sh"],
    ["at colons", "root:x:0:/root\nbin:x:1:/bin\n", "root·x·0·/root¶bin·x·1·/bin"],
    ["numbers at colons", "t:h\n5.25:0.5\n10.5:2.25\n", "t·h¶5.25·0.5¶10.5·2.25"],
    ["at a doubled colon", "1::Heat::Crime\n2::Up::Comedy\n", "1·Heat·Crime¶2·Up·Comedy"],
    ["at a doubled bar", "a||b||c\n1||2||3\n", "a·b·c¶1·2·3"],
    ["empty fields between bars", "a|b|c\n1||3\n", "a·b·c¶1··3"],
    ["at a control character", "a\x01b\n1\x012\n", "a·b¶1·2"],
    ["as sep= says", "sep=;\na,b;c\n", "a,b·c"],
  ])("%s", (_, input, rows) => {
    expect(parseRows(input)).toEqual(table(rows));
  });
});

describe("keeps one column whole", () => {
  test.each([
    "price¶1,5¶2,25",
    "amount¶1,234¶1,000,000",
    "time¶12:30¶13:45",
    "2024-01-01 12:30:00¶2024-01-02 13:00:00",
    "12 Jan 2024¶13 Feb 2024",
    "date¶Jan 12, 2024¶Feb 13, 2024",
    "First name",
    "Full name¶Ada Lovelace¶Alan Turing",
    "Ada King Lovelace¶Alan M Turing¶John von Neumann¶Tim Berners Lee",
    "name¶Smith, John¶Doe, Jane",
    "12 High Street¶3 Low Road",
    "Product code¶AB 123¶CD 456",
    "+1 555 123 4567¶+1 555 765 4321",
    "00:1a:2b:3c:4d:5e¶00:1a:2b:3c:4d:5f",
    "#fff¶#000¶#0af",
    "tags¶a|b|c¶d|e",
    "The fox, they said, ran.¶It was late, and dark.",
  ])("%s", (rows) => {
    expect(parseRows(rows.replaceAll("¶", "\n"))).toEqual(table(rows));
  });
});

test("a quote after the sample still quotes", () => {
  expect(parseRows(`a;b\n${"1;2\n".repeat(9000)}3;"x;y"\n`).at(-1)).toEqual(["3", "x;y"]);
});

test("what is given is not guessed", () => {
  expect(parseRows("a;b\n1;2\n", { delimiter: "," })).toEqual(table("a;b¶1;2"));
  expect(parseRows("'a','b'\n'1','2'\n", { quote: '"' })).toEqual(table("'a'·'b'¶'1'·'2'"));
  expect(parseRows("a, b\n1, 2\n", { trim: false })).toEqual(table("a· b¶1· 2"));
  expect(parseRows("sep=;\na;b,c\n", { delimiter: "," })).toEqual(table("a;b·c"));
});

test("sniff gives options that read the table", () => {
  const bytes = Buffer.from("sep=;\nStock list\nitem;kg\npêche;1,5\n", "latin1");
  const found = sniff(bytes);
  expect(found).toEqual({
    dialect: "csv",
    delimiter: ";",
    quote: '"',
    escape: null,
    trim: false,
    encoding: "windows-1252",
    header: true,
    skipLines: 2,
  });
  expect(parseObjects(bytes, found)).toEqual([{ item: "pêche", kg: "1,5" }]);
});
