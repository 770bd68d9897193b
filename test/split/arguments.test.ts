import { expect, test } from "vitest";
import { parseArguments } from "../../src/index.js";
import { thrownBy } from "../support/thrown.js";

test.each([
  ["", []],
  ["\u0085a\u2003\n b\u3000\ufeffc", ["a", "b", "\ufeffc"]],
  [`don't "" "a b"c`, ["don't", "", "a b", "c"]],
  [
    "„a b“ ”c d” ‚e f’ «g h》 »i j« ‹k l\u3009 \u3009m n‹ 「o p』",
    ["a b", "c d", "e f", "g h", "i j", "k l", "m n", "o p"],
  ],
  ["“a „b”", ["a „b"]],
  ['C:\\dir a\\ b c\\\\ d\\» "e\\"f\\g"', ["C:\\dir", "a b", "c\\", "d»", 'e"f\\g']],
  ['\\x \\"a b" \\\\y', ["x", '"a', 'b"', "\\y"]],
])("reads %j", (text, expected) => expect(parseArguments(text).strings()).toEqual(expected));

test("flags a leading backslash only, and covers marks in its positions", () => {
  expect([...parseArguments('\\@a b\\ c "d"')]).toEqual([
    { content: "@a", start: 0, end: 3, quoted: false, escaped: true },
    { content: "b c", start: 4, end: 8, quoted: false, escaped: false },
    { content: "d", start: 9, end: 12, quoted: true, escaped: false },
  ]);
});

test.each([
  ["a «b«", "unclosed-quote", 2],
  ["a\\", "dangling-escape", 1],
  ["\\", "dangling-escape", 0],
])("refuses %j", (text, code, index) => expect(thrownBy(() => parseArguments(text))).toMatchObject({ code, index }));

test("moves its cursor only within the list", () => {
  const list = parseArguments("a b c");
  expect([list.current(), list.previous(), list.peek().content, list.index]).toEqual([undefined, undefined, "a", -1]);
  expect([list.next().content, list.peekBy(2).content, list.peekBy(3)]).toEqual(["a", "c", undefined]);
  expect([list.seek(3), list.seek(-1), list.seek(0.5), list.seekBy(2), list.next()]).toEqual([
    false,
    false,
    false,
    true,
    undefined,
  ]);
  expect([list.current().content, list.previous().content, list.rawBy(-1), list.length]).toEqual(["c", "b", "a", 3]);
  list.reset();
  expect(list.next().content).toBe("a");
});

test("gives raw text, ranges and joined lists", () => {
  const list = parseArguments(' a  "b c"\td');
  expect([
    list.raw(1),
    list.raw(3),
    list.rawRange(0, 2),
    list.rawRange(1),
    list.rawRange(2, 2),
    list.rawRange(2, 4),
  ]).toEqual(['"b c"', undefined, 'a  "b c"', '"b c"\td', "", undefined]);
  expect([list.range(1, 3).strings(), list.range(1, 3).raw(1), list.range(3, 3).length, list.range(2, 1)]).toEqual([
    ["b c", "d"],
    "d",
    0,
    undefined,
  ]);
  const longer = list.appendString("«e»");
  expect([longer.source, longer.raw(3), longer.length, list.length]).toEqual([' a  "b c"\td «e»', "«e»", 4, 3]);
});
