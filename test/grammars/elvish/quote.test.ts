import { expect, test } from "vitest";
import { quote, quoteAs } from "../../../src/grammars/elvish/index.js";

test.each([
  ["valid UTF-8 as text", [0xc3, 0xa9], "é"],
  ["nothing", [], "''"],
  ["a bad byte between characters", [0xc3, 0xa9, 0xff, 0x0a], String.raw`"é\xff\n"`],
  ["a character cut short", [0xe4, 0xb8], String.raw`"\xe4\xb8"`],
  ["a four-byte character cut to the length of U+FFFD", [0xf0, 0x9f, 0x98], String.raw`"\xf0\x9f\x98"`],
  ["an encoded surrogate", [0xed, 0xa0, 0x80], String.raw`"\xed\xa0\x80"`],
  ["an overlong form", [0xe0, 0x80, 0x80], String.raw`"\xe0\x80\x80"`],
  ["U+FFFD beside a bad byte", [0xef, 0xbf, 0xbd, 0x80], String.raw`"\ufffd\x80"`],
])("quotes bytes: %s", (_, bytes, text) => {
  expect(quote(Uint8Array.from(bytes))).toBe(text);
});

test("names a wrong argument", () => {
  expect(() => quote(1)).toThrow(/value must be a string or a Uint8Array/);
  expect(() => quoteAs("a", "Wildcard")).toThrow(/preferred must be/);
});
