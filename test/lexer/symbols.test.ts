import { expect, test } from "vitest";
import { enclosures, formatSymbolKind, SymbolParser, symbolKinds } from "../../src/lexer/index.js";
import { errorOf, pairs } from "./support.js";

test("gives the value of a string, and refuses other kinds", () => {
  const parser = new SymbolParser('"a\\" b');
  expect(parser.value()).toBe("a\\");
  expect(errorOf(() => parser.value(parser.peek()))).toMatchObject({ code: "invalid-value", index: 4 });
});

test("takes a digit of another script as a character, and finds no keyword on a prototype", () => {
  expect(pairs(new SymbolParser("٣constructor").tokens())).toEqual([
    [0x663, "٣"],
    [-3, "constructor"],
    [-1, ""],
  ]);
});

test("stays at the end", () => {
  const parser = new SymbolParser("é,😀");
  expect(parser.split(symbolKinds.end)).toEqual(["é,😀"]);
  for (let i = 0; i < 3; i++) parser.advance();
  expect([parser.cursor.start, parser.unparsed, parser.isCursor(-1), parser.isPeek(-1)]).toEqual([4, "", true, true]);
});

test("unwraps an enclosure, whatever follows it", () => {
  const parser = new SymbolParser('( é, (")") )  [x', { ignoreWhitespace: true });
  expect([parser.unwrap(enclosures.parentheses), parser.unparsed]).toEqual([' é, (")") ', "[x"]);
  expect(errorOf(() => parser.unwrap("[", "]"))).toMatchObject({ code: "missing-close", index: 14 });
  expect(() => parser.unwrap("((", ")")).toThrow(/open must be one character/);
});

test("counts brackets without recursion", () => {
  expect(new SymbolParser(`${"<".repeat(50_000)}${">".repeat(50_000)}`).unwrap(enclosures.angles)).toHaveLength(99_998);
});

test("prints kinds", () => {
  const printed = [-1, -2, -3, -4, -5, -6, -7, 99, -11].map(formatSymbolKind);
  expect(printed.join(" ")).toBe("<eof> <malformed> <ident> <num> <str> <bool> <hex> <unicode:'c'> <custom:-11>");
});
