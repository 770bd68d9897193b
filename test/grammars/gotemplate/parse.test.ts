import { describe, expect, test } from "vitest";
import { builtinFuncs, ParseError, parseTemplate, printTemplate } from "../../../src/grammars/gotemplate/index.js";

const top = (text, options = {}) => parseTemplate(text, options).get("t");
const operand = (text) => top(`{{${text}}}`).root.nodes[0].pipe.cmds[0].args[0];

function errorOf(text, options = {}) {
  try {
    parseTemplate(text, options);
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  throw new Error("the template was accepted");
}

describe("literals", () => {
  test.each([
    ["0x1p-1074", 5e-324],
    ["0x1p-1075", 0],
    ["0x1.000000000000000000001p-1075", 5e-324],
    ["0x1.00000000000008p0", 1],
    ["0x1.00000000000018p0", 1 + 2 ** -51],
    ["0x1.00000000000008000000001p0", 1 + 2 ** -52],
    ["0x1.fffffffffffffp1023", Number.MAX_VALUE],
    ["-0x0p99999999999999999999", -0],
    ["0x_1p1_0", 1024],
  ])("rounds %s to the nearest double", (text, float) => {
    expect(operand(text).float).toBe(float);
  });

  test.each([
    ["0x1.fffffffffffff8p1023", 'illegal number syntax: "0x1.fffffffffffff8p1023"'],
    ["1_.5", 'illegal number syntax: "1_.5"'],
    ["0x1_p2", 'illegal number syntax: "0x1_p2"'],
    ["0b1i", 'illegal number syntax: "0b1i"'],
    ["0_8", 'integer overflow: "0_8"'],
    ["1+i", "syntax error scanning complex number"],
    ["1+0b1i", "syntax error scanning complex number"],
    ["0x1e+2i", 'strconv.ParseFloat: parsing "0x1e": invalid syntax'],
    ["1-1e999i", 'strconv.ParseFloat: parsing "-1e999": value out of range'],
  ])("refuses %s", (text, message) => {
    expect(errorOf(`{{${text}}}`).message).toBe(`template: t:1: ${message}`);
  });

  test.each([
    ['"\\xf0\\x9f\\x98\\x80"', { text: "😀" }],
    ['"\\357\\273\\277"', { text: "\ufeff" }],
    ['"💀\\xe2\\x82"', { textHex: "f09f9280e282" }],
    ['"\\xc0\\x80"', { textHex: "c080" }],
    ['"\\xed\\xa0\\x80"', { textHex: "eda080" }],
    ['"\udcc3\udca9"', { textHex: "edb383edb2a9" }],
  ])("reads the bytes of %j as UTF-8", (quoted, value) => {
    expect(operand(quoted)).toEqual({ type: "String", pos: 2, quoted, ...value });
  });

  test("keeps stray bytes in the name of a template", () => {
    expect(printTemplate(top('{{template "\\377é\\u00a0"}}'))).toBe('{{template "\\xffé\\u00a0"}}');
  });
});

describe("scope", () => {
  test.each([
    "{{$x := 1}}{{if $x := 2}}{{end}}{{$x}}",
    "{{if .}}{{$x := 1}}{{else if $x}}{{$x}}{{end}}",
    '{{block "b" $x := 1}}{{end}}{{$x}}',
    "{{range .}}{{range .}}{{else}}{{break}}{{end}}{{end}}",
    "{{range .}}{{with .}}{{else with .}}{{continue}}{{end}}{{end}}",
  ])("accepts %s", (text) => {
    expect(top(text).root.nodes.length).toBeGreaterThan(0);
  });

  test("ends with the one end of a chain", () => {
    expect(errorOf("{{if $x := 1}}{{else if .}}{{end}}{{$x}}").problem).toBe('undefined variable "$x"');
  });
});

describe("errors", () => {
  test("have Go's message, and a code, place and remedy", () => {
    expect(errorOf("a\n  {{ $y | len }}", { name: "page" })).toMatchObject({
      message: 'template: page:2: undefined variable "$y"',
      code: "undefined-variable",
      index: 7,
      line: 2,
      column: 6,
      excerpt: "  {{ $y | len }}\n     ^",
      remedy: expect.stringContaining(":="),
    });
  });

  test.each([
    ["{{$y\n\n.}}", 3, 'undefined variable "$y"'],
    ["{{. $y\n\n.}}", 1, 'undefined variable "$y"'],
    ["{{1e999\n}}", 1, 'illegal number syntax: "1e999"'],
    ["{{nil.A\n-}}", 2, 'unexpected . after term "nil"'],
    ['{{block "b" .\n}}\n{{else if\n.}}', 2, "unexpected {{else}} in block clause"],
    ["{{with .}}{{else}}{{else\nwith\n.}}", 2, "expected end; found {{else}}"],
    ['{{block "b" .}}\n{{/*', 2, "unclosed comment"],
    ["{{/*\n*/}}{{end}}", 2, "unexpected {{end}}"],
  ])("name the line of the token read last in %j", (text, line, problem) => {
    expect(errorOf(text)).toMatchObject({ message: `template: t:${line}: ${problem}`, line, problem });
  });

  test("have a problem that is short and safe to print", () => {
    const { problem } = errorOf(`{{'\u001b[2J${"x".repeat(1000)}'}}`);
    expect(problem).toMatch(/^malformed character constant: '\\u001b\[2Jx+…$/);
    expect(problem.length).toBeLessThan(300);
  });
});

describe("options", () => {
  test.each([[["len"]], [new Set(["len"])], [new Map([["len", 1]])], [{ len() {} }], [builtinFuncs]])(
    "take functions from %o",
    (funcs) => {
      expect(printTemplate(top("{{len .}}", { funcs }))).toBe("{{len .}}");
      expect(errorOf("{{toString .}}", { funcs }).code).toBe("undefined-function");
    },
  );

  test.each([
    { funcs: "len" },
    { funcs: [1] },
    { left: 1 },
    { name: null },
    { parseComments: "no" },
    { skipFuncs: true },
  ])("name the wrong one in %j", (options) => {
    expect(() => parseTemplate("", options)).toThrow(TypeError);
    expect(() => parseTemplate("", options)).toThrow(Object.keys(options)[0]);
  });

  test("refuse text that is not a string", () => {
    expect(() => parseTemplate(new Uint8Array(1))).toThrow(/text must be a string/);
  });
});
