import { describe, expect, test } from "vitest";
import {
  ElvishError,
  ParseError,
  parseElvish,
  printParseTree,
  printSyntaxTree,
  sourceText,
  toJson,
  walk,
} from "../../../src/grammars/elvish/index.js";

const firstForm = (source) => parseElvish(source).tree.pipelines[0].forms[0];
const firstArgument = (source) => firstForm(`a ${source}`).args[0].indexings[0].head;
const errorsOf = (source) => parseElvish(source).errors.map(({ code, from, to }) => `${code} ${from}-${to}`);

function refusalOf(source) {
  try {
    parseElvish(source);
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  throw new Error("the source was not refused");
}

describe("the tree", () => {
  test("has empty lists, false flags and undefined where the source has nothing", () => {
    const form = firstForm("a >b");
    expect([form.args, form.opts, form.parent.background]).toEqual([[], [], false]);
    expect([form.redirs[0].left, form.redirs[0].rightIsFd]).toEqual([undefined, false]);
  });

  test("makes a redirection the parent of its left side", () => {
    const [redir] = firstForm("a 2>&1").redirs;
    expect(redir.left.parent).toBe(redir);
    expect(redir.children.map(sourceText)).toEqual(["2", ">", "&", "1"]);
  });

  test("is plain data that can be cloned", () => {
    const copy = structuredClone(parseElvish("a (b c)").tree);
    const form = copy.pipelines[0].forms[0];
    expect(form.parent.parent).toBe(copy);
    expect(sourceText(form.args[0])).toBe("(b c)");
  });

  test("gives JSON for any node, without parent and children", () => {
    expect(toJson(firstArgument("'b'"))).toEqual({ type: "Primary", from: 2, to: 5, kind: "SingleQuoted", value: "b" });
  });

  test("lets a walk skip a node's children", () => {
    const heads = [];
    walk(parseElvish("a (b) { c }; d").tree, (node) => {
      if (node.type === "Form") heads.push(sourceText(node.head));
      return node.kind !== "Lambda";
    });
    expect(heads).toEqual(["a", "b", "d"]);
  });
});

describe("double quotes", () => {
  test.each([
    ["bytes that spell a character", String.raw`"\xc3\251"`, "é"],
    ["bytes on both sides of an escape that adds nothing", String.raw`"\xc3\q\xa9"`, "é"],
    ["bytes that spell U+FFFD", String.raw`"\xef\xbf\xbd"`, "\ufffd"],
    ["bytes that spell a byte order mark", String.raw`"\xef\xbb\xbfa"`, "\ufeffa"],
    ["escaped surrogates", String.raw`"\ud83d\ude00"`, "\ufffd\ufffd"],
    ["a code point out of range", String.raw`"\Uffffffff"`, "\ufffd"],
    ["control escapes", String.raw`"\c?\^@\c\\^_"`, "\x7f\x00\x1c\x1f"],
    ["a bad control character whose low byte is a question mark", String.raw`"\cĿ"`, "\x7f"],
  ])("read %s as text", (_, source, value) => {
    expect(firstArgument(source).value).toBe(value);
    expect(firstArgument(source).bytes).toBeUndefined();
  });

  test("keep the bytes of a value that is not UTF-8", () => {
    const { value, bytes } = firstArgument(String.raw`$"é\xc3!"`);
    expect(value).toBe("é\ufffd!");
    expect([...bytes]).toEqual([0xc3, 0xa9, 0xc3, 0x21]);
  });
});

describe("errors", () => {
  test("are ParseErrors with a place, Elvish's words and a remedy", () => {
    const [error] = parseElvish("a\r\n😀 (b").errors;
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toBeInstanceOf(ElvishError);
    expect(error).toMatchObject({ code: "unclosed-capture", index: 8, line: 2, column: 5, partial: true });
    expect(error.message).toBe("should be ')' at line 2, column 5; close the capture");
  });

  test.each([
    ["a |&", ["missing-form 3-4", "unexpected-char 3-4"]],
    ["a & ^", ["unfinished-continuation 5-5"]],
    ["a\n^", []],
    ['a "\\x\\400"', ["bad-hex-escape 5-6", "octal-overflow 5-9"]],
    ["a $b[0;[1]", ["unclosed-bracket 6-7"]],
    ["a \ud800", ["unexpected-char 2-3"]],
  ])("of %j", (source, errors) => {
    expect(errorsOf(source)).toEqual(errors);
  });

  test.each([
    ["\x1b", String.raw`'\x1b'`],
    ["\x07", String.raw`'\a'`],
    ["\x7f", String.raw`'\x7f'`],
    ["& '", String.raw`'\''`],
    ['& "', `'"'`],
    ["& \\", String.raw`'\\'`],
  ])("spell the unexpected character in %j", (rest, spelled) => {
    expect(parseElvish(`a ${rest}`).errors[0].problem).toBe(`unexpected rune ${spelled}`);
  });

  test("are all given when there are very many on one line", () => {
    const { errors } = parseElvish("$".repeat(20_000));
    expect(errors).toHaveLength(20_000);
    expect(errors.at(-1).column).toBe(20_001);
  });

  test("include a TypeError for a source that is no string", () => {
    expect(() => parseElvish(new Uint8Array(1))).toThrow(/source must be a string/);
  });
});

describe("limits", () => {
  const openers = ["(", "?(", "[", "{", "{ ", "{|&a=", "a[", "[&k=", "(a &k=", "{ a 2>"];

  test.each(openers)("refuse 100,000 times %s", (opener) => {
    const error = refusalOf(opener.repeat(100_000));
    expect(error.code).toBe("too-deep");
    expect(error.problem).toContain("256 levels");
  });

  test.each(openers)("let 256 times %s be parsed, printed and turned into JSON", (opener) => {
    const source = opener.repeat(256);
    const { tree } = parseElvish(source);
    expect(JSON.parse(JSON.stringify(tree)).to).toBe(source.length);
    expect(printSyntaxTree(tree)).toMatch(/^Chunk/);
    expect(printParseTree(tree)).toMatch(/^Chunk/);
  });

  test("count nesting, not brackets", () => {
    expect(errorsOf(`a ${"(b)[0] [c] {d} { e } ".repeat(1000)}`)).toEqual([]);
  });

  test("let flat lists be long", () => {
    expect(firstForm(`a${" b &k >f".repeat(20_000)}`).redirs).toHaveLength(20_000);
    expect(firstArgument(`"${"\\xff".repeat(200_000)}"`).bytes).toHaveLength(200_000);
  });

  test("refuse a source that is too long", () => {
    expect(refusalOf("#".repeat(2 ** 24 + 1)).code).toBe("too-large");
  });

  test("refuse more than a million errors, at the first", () => {
    expect(refusalOf(`a "${"\\q".repeat(1_000_001)}"`)).toMatchObject({ code: "too-many-errors", index: 4 });
  });
});
