import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as elvish from "../../src/elvish/index.js";
import { testRows } from "./support.js";

const { bytesToString, stringToBytes, ElvishList, ElvishMap, Float, fromJs, toJs, repr, equal, hash } = elvish;
const SEEDED = { seed: 18, numRuns: 300 };

describe("numbers", () =>
  testRows([
    [
      "num 010; num 08; num 0b1_1; num -0x_fF; num 6/4; num 4/2",
      "(num 8) (num 8.0) (num 3) (num -255) (num 3/2) (num 2)",
    ],
    ["num 0x1p-2; num 5.; num -Infinity; num nAn; num -0", "(num 0.25) (num 5.0) (num -Inf) (num NaN) (num 0)"],
    ...["1e999", "1/0", "1/-2", "1__0", "_1", "+nan", "0x1.8", "' 1'", "''"].map((text) => [
      `num ${text}`,
      `! wrong type for arg #0: cannot parse as number: ${text}`,
    ]),
    [
      "echo (each $num~ [1e13 1e14 -1e13 1e-4 1e-5 -1e-5 -0.0])",
      "10000000000000.0 1e+14 -1e+13 0.0001 1e-05 -0.00001 -0.0\n",
    ],
    ["+ 9007199254740991 2; * 4294967296 4294967296", "(num 9007199254740993) (num 18446744073709551616)"],
    ["eq (- 9007199254740993 9007199254740992) (num 1)", "$true"],
    ["* -1 0; % -5 5; - 0; % -7 2", "(num 0) (num 0) (num 0) (num -1)"],
    ["eq (num 1) (num 1.0); == 1 1.0; eq (num 0.0) (num -0.0); eq (num nan) (num nan)", "$false $true $true $false"],
    ["< 1 nan; >= 1 nan; != nan nan", "$false $false $true"],
    ["inexact-num 9223372036854775808; inexact-num 1/3", "(num +Inf) (num 0.3333333333333333)"],
    ["exact-num 0.375; / 1 0.0; / 0 0.0", "(num 3/8) (num +Inf) (num 0)"],
    ["+ 1 x", "! wrong type for arg #1: cannot parse as number: x"],
  ]));

describe("strings are bytes", () =>
  testRows([
    ["count 世界; count 😀; put 世界[3] 世界[..3]", "(num 6) (num 4) 界 世"],
    ["put 世界[1]", "! index not at rune boundary"],
    ["put 世界[..4]", "! index not at rune boundary"],
    ['var a b = "\\xe4" "\\xb8\\x96"; eq $a$b 世; put $b$a', '$true "\\xb8\\x96\\xe4"'],
    ['print "a\\xffb" | slurp; all "a\\xffb"', '"a\\xffb" a "\\ufffd" b'],
    ['{ print "\\xe4"; print "\\xb8\\x96" } | from-lines', "世"],
    ['<s "\\uffff" 😀; <s "\\xff" 😀; count "\\U0001F480"', "$true $false (num 4)"],
    ["assoc a世c 1 b", "abc"],
  ]));

describe("lists and maps", () =>
  testRows([
    ["put [a b c][-1 1.. ..=1 ..=-1 3..]", "c [b c] [a b] [a b c] []"],
    ["put [a b][-3]", "! out of range: negative index must be from -2 to -1, but is -3"],
    ["put [a b][2..1]", "! out of range: slice upper index must be from 2 to 2, but is 1"],
    ["put [a][0x0]", "! index must be integer"],
    [
      "var a = [(range 100)]; var b = (conj (assoc $a 50 x)[49..52] y); put $a[50] $b",
      "(num 50) [(num 49) x (num 51) y]",
    ],
    [
      "var m = [&[a]=list &[&k=v]=map &(num 1)=one &1=text &$nil=nil]; put $m[[a] [&k=v] (num 1) 1 $nil]",
      "list map one text nil",
    ],
    [
      "put [&(num 1e30)=a &(* 1099511627776 1099511627776)=b &(num 1/2)=c][(num 1e30) (num 0x100000000000000000000) (/ 2 4)]",
      "a b c",
    ],
    ["keys [&k=1 &a=2 &z=3 &A=4]", "A a k z"],
    ["put [&b=1 &(num 2)=1 &a=1 &(num 1)=1]", "[&(num 1)=1 &(num 2)=1 &a=1 &b=1]"],
    ["pprint [a [&k=[b]] []]", "[\n a\n [\n  &k=\t[\n    b\n   ]\n ]\n []\n]\n"],
    ["order &total [b [a] (num 2) a $true (num 1.5)]", "$true [a] (num 1.5) (num 2) a b"],
  ]));

describe("properties", () => {
  const someBytes = fc
    .uint8Array({ maxLength: 12 })
    .map((bytes) => bytes.map((byte) => (byte % 3 ? byte : 0x80 + (byte % 64))));

  test("any bytes come back, are counted, and sort as bytes", () => {
    const holds = (a, b) => {
      const [x, y] = [bytesToString(a), bytesToString(b)];
      expect(stringToBytes(x)).toEqual(a);
      expect(elvish.lengthOf(x)).toBe(a.length);
      expect(elvish.concat(x, y)).toBe(bytesToString(Uint8Array.of(...a, ...b)));
      expect(elvish.compare(x, y)).toBe(Buffer.compare(a, b));
    };
    fc.assert(fc.property(someBytes, someBytes, holds), SEEDED);
  });

  test.each([0, 1, 2, 3, 4, 5, 6, 7])("a long string keeps its characters and stray bytes, shifted by %i", (shift) => {
    for (const stray of ["", "\udc80"]) {
      const text = `\ufeff${"a".repeat(shift)}${`😀${stray}世`.repeat(12_000)}`;
      expect(bytesToString(stringToBytes(text)) === text).toBe(true);
    }
  });

  test("a float's text reads back as the same float", () => {
    const holds = (float) => Object.is(elvish.parseNumber(String(new Float(float))).value, float);
    fc.assert(fc.property(fc.double(), holds), SEEDED);
  });

  test("a repr evaluates to an equal value with the same hash", async () => {
    const interpreter = elvish.createInterpreter();
    const holds = async (data) => {
      const value = fromJs(data);
      const [again] = (await interpreter.eval(`put ${repr(value)}`)).values;
      expect([equal(value, again), hash(value)]).toEqual([true, hash(again)]);
    };
    await fc.assert(fc.asyncProperty(fc.jsonValue(), holds), SEEDED);
  });

  test("a map's hash does not depend on the order of its pairs", () => {
    const pairs = Array.from({ length: 40 }, (_, i) => [`key${i}`, i] as const);
    expect(hash(ElvishMap.from(pairs))).toBe(hash(ElvishMap.from(pairs.toReversed())));
  });
});

describe("JavaScript data", () => {
  test("converts both ways", () => {
    const data = { list: [1, 1.5, 2n ** 64n, null, true], nested: new Map([[1, "one"]]) };
    expect(repr(fromJs(data))).toBe(
      "[&list=[(num 1) (num 1.5) (num 18446744073709551616) $nil $true] &nested=[&(num 1)=one]]",
    );
    expect(toJs(fromJs(data))).toEqual(data);
  });

  test("keeps __proto__ an ordinary key", () => {
    const object = toJs(ElvishMap.from([["__proto__", ElvishList.from(["x"])]]));
    expect([Object.getPrototypeOf(object), Object.keys(object)]).toEqual([Object.prototype, ["__proto__"]]);
  });

  test.each([() => 1, Symbol("s"), new URL("file:///")])("refuses %s", (data) => {
    expect(() => fromJs(data)).toThrow("has no Elvish form");
  });
});
