import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { createInterpreter } from "../../src/elvish/index.js";
import { testRows } from "./support.js";

const failureOf = (code: string) =>
  createInterpreter()
    .eval(code, { name: "s" })
    .then(expect.unreachable, (error) => error);

test.each([
  [
    "a trace, innermost first",
    "fn f { if a { fail x } }\nf",
    "Exception: x\n  s:1:15-21: fn f { if a { fail x } }\n  s:2:1-1: f",
  ],
  [
    "columns in bytes",
    "nop 世 [][0]",
    "Exception: out of range: index must be from 0 to -1, but is 0\n  s:1:9-13: nop 世 [][0]",
  ],
  [
    "a range over several lines",
    "nop; {\n fail x\n}",
    "Exception: x\n  s:2:2-7:  fail x\n  s:1:6-3:1:\n    nop; {\n     fail x\n    }",
  ],
  ["an empty range", "use", "Compilation error: need module spec\n  s:1:4: use"],
  [
    "several errors",
    "nop $a $b",
    "Multiple compilation errors:\n  variable $a not found\n    s:1:5-6: nop $a $b\n  variable $b not found\n    s:1:8-9: nop $a $b",
  ],
  [
    "the causes of a pipeline error",
    "fail a|nop|fail c",
    "Exception: (a | <nil> | c)\n  s:1:1-17: fail a|nop|fail c\nCaused by:\n  Exception: a\n    s:1:1-6: fail a|nop|fail c\n  Exception: c\n    s:1:12-17: fail a|nop|fail c",
  ],
  ["an error from eval", "eval '['", "Exception: Parse error: should be ']'\n  [eval 1]:1:2: [\n  s:1:1-8: eval '['"],
])("shows %s", async (_, code, shown) => {
  expect(stripVTControlCharacters((await failureOf(code)).show())).toBe(shown);
});

test("colours the message and the range", async () => {
  expect((await failureOf("break")).show()).toBe("Exception: \x1b[33;1mbreak\x1b[m\n  s:1:1-5: \x1b[1;4mbreak\x1b[m");
});

test("shows only the ends of a runaway trace", async () => {
  const lines = (await failureOf("fn f { f }; f")).show().split("\n");
  expect([lines.length, lines[101]]).toEqual([202, "  … 99801 more frames …"]);
});

test("source past the parser's limits is a parse error", async () => {
  expect((await failureOf(`put ${"[".repeat(1000)}`)).diagnostics).toMatchObject([{ kind: "parse" }]);
});

describe("reasons", () =>
  testRows([
    ["put ?(fail [a])", "[^exception &reason=[^fail-error &content=[a] &type=fail] &stack-trace=<...>]"],
    ["put $ok[reason]; fail $ok; fail ?(fail again)[reason]", "$nil ! again"],
    ["put ?(put [&][k])[reason][type]", "! not indexable"],
    ["multi-error ?(fail a) $ok", "! (a | <nil>)"],
    ["put &k=v", "! function does not accept any options"],
    ["echo &separator=x", "! unknown option: separator"],
    ["echo &sep=(num 1)", "! wrong type: need string, got number"],
    ["take 1.5 []", "! wrong type for arg #0: cannot parse as integer: 1.5"],
    ["all [&]", "! map cannot be iterated"],
  ]));
