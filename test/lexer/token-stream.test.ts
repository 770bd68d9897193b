import { describe, expect, test } from "vitest";
import { createLexer, phrases, TokenStream, toDate, toInteger, toNumber, toText } from "../../src/lexer/index.js";
import { bytes, errorOf, texts } from "./support.js";

const lexer = createLexer({ space: { match: /\s+/, skip: true }, name: /\p{L}+/u, number: /\d+/, "=": "=", ";": ";" });
const streamOf = (input) => new TokenStream(lexer.tokens(input));

test("looks ahead and back", () => {
  const tokens = streamOf("a = 1\n");
  expect([tokens.previous, tokens.backup(), tokens.peek(2).text]).toEqual([undefined, false, "1"]);
  expect(tokens.peek(3)).toEqual({ kind: "eof", text: "", start: 6, end: 6, line: 2, column: 1 });
  expect([tokens.next().text, tokens.previous.text, tokens.backup(), tokens.next().text]).toEqual([
    "a",
    "a",
    true,
    "a",
  ]);
});

test("picks tokens by kind, text, predicate or list", () => {
  const tokens = streamOf("a b 1 2 = c ;");
  expect([tokens.match("number"), tokens.match({ text: "b" }), tokens.except("name")]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(tokens.match({ kind: "name", text: "a" }).text).toBe("a");
  expect(texts(tokens.acceptRun(["name", (token) => token.text === "1"]))).toEqual(["b", "1"]);
  expect(texts(tokens.exceptRun(";"))).toEqual(["2", "=", "c"]);
  expect([texts(tokens.exceptRun([])), tokens.acceptRun(() => true), tokens.done]).toEqual([[";"], [], true]);
});

test("says what was expected, where, and leaves the token", () => {
  for (const input of ["é\n é = 1", bytes("é\n é = 1")]) {
    for (const tokens of [streamOf(input), new TokenStream(lexer.tokenize(input), { input })]) {
      tokens.acceptRun("name");
      const error = errorOf(() => tokens.expect(["number", ";"]));
      expect(error.message).toBe('unexpected "=" at line 2, column 4; expected number or ";"');
      expect([error.excerpt, tokens.peek().text]).toEqual([" é = 1\n   ^", "="]);
      expect(errorOf(() => tokens.expectEnd()).code).toBe("unexpected-token");
    }
  }
  const bare = new TokenStream(lexer.tokenize("a\n bc"));
  bare.acceptRun("name");
  expect(errorOf(() => bare.expect(";"))).toMatchObject({ code: "unexpected-end", index: 5, line: 2, column: 4 });
});

test("saves, restores and releases", () => {
  const tokens = streamOf("a 1 ".repeat(1000));
  for (let i = 0; i < 1000; i++) {
    const saved = tokens.save();
    tokens.next();
    tokens.restore(saved);
    expect([saved, tokens.expect("name").start, tokens.next().text]).toEqual([2 * i, 4 * i, "1"]);
    tokens.release();
    expect([tokens.previous.start, tokens.backup()]).toEqual([4 * i + 2, false]);
  }
  expect(() => tokens.restore(1999)).toThrow(RangeError);
});

test("groups tokens into phrases, leaving out a token that was only seen", () => {
  function statement(tokens, emit) {
    tokens.exceptRun(";");
    emit("statement");
    tokens.next();
    tokens.ignore();
    return statement;
  }
  const grouped = [...phrases(streamOf("a = 1; b;"), statement)];
  expect(grouped.map(({ kind, tokens }) => [kind, ...texts(tokens)])).toEqual([
    ["statement", "a", "=", "1"],
    ["statement", "b"],
  ]);
  const idle = () => idle;
  expect(errorOf(() => [...phrases(streamOf("a"), idle)]).code).toBe("no-progress");
});

describe("recovery", () => {
  function parse(input) {
    const values = [];
    const errors = streamOf(input).recoverAll("name", (tokens) => {
      tokens.expect("name");
      tokens.expect("=");
      values.push(tokens.expectValue("number", toInteger));
      tokens.expect(";");
    });
    return [values, errors.map(({ code, line, column }) => `${code} ${line}:${column}`)];
  }

  test("returns every error with its position", () => {
    expect(parse("a = 1;\n2;\nb 3;\nc = 99999999999999999999;\nd = 4;\ne =")).toEqual([
      [1n, 4n],
      ["unexpected-token 2:1", "unexpected-token 3:3", "invalid-value 4:5", "unexpected-end 6:4"],
    ]);
  });

  const statements = {
    expects: (tokens) => [tokens.expect("name"), tokens.expect(";")][0],
    "reads on before it checks": (tokens) => {
      const take = (kind) =>
        tokens.next().kind === kind ? tokens.previous : tokens.fail("bad", "bad", "mend", tokens.previous);
      return [take("name"), take(";")][0];
    },
  };
  describe.each(Object.entries(statements))("at a terminator, with a rule that %s,", (_, statement) => {
    test.each([
      ["a; 1; b; c;", "a b c", [3]],
      ["1; 2; a; b 3 4; c;", "a c", [0, 3, 11]],
      ["a; ; b;", "a b", [3]],
      ["1;; a;", "a", [0, 2]],
    ])("keeps the other statements of %j", (input, kept, places) => {
      const names = [];
      const errors = streamOf(input).recoverAll(";", (tokens) => names.push(statement(tokens).text));
      expect([names.join(" "), errors.map(({ index }) => index)]).toEqual([kept, places]);
    });
  });

  test("keeps the statement after one that failed when it was whole", () => {
    const names = [];
    const errors = streamOf("a; bad; c;").recoverAll(";", (tokens) => {
      const name = statements.expects(tokens);
      names.push(name.text === "bad" ? tokens.fail("unknown-name", "unknown", "mend", name) : name.text);
    });
    expect([names, errors.length]).toEqual([["a", "c"], 1]);
  });

  test("reports each name that a rule refuses to start with", () => {
    const errors = streamOf("x = 1; y = 2;").recoverAll("name", (tokens) => tokens.expect({ text: "z" }));
    expect(errors.map(({ index }) => index)).toEqual([0, 7]);
  });

  test("records the lexer's error once", () => {
    expect(parse("a = 1; ? b")).toEqual([[1n], ["unexpected-char 1:8"]]);
    expect(parse("1 2 ?")).toEqual([[], ["unexpected-token 1:1", "unexpected-char 1:5"]]);
  });

  test("ends even if the rule consumes nothing, and lets other exceptions through", () => {
    expect(streamOf("a b").recoverAll("name", () => {})).toHaveLength(2);
    expect(() => streamOf("a").recover(";", () => JSON.parse("{"))).toThrow(SyntaxError);
  });
});

test('takes "eof" as a test for the end', () => {
  const tokens = streamOf("a");
  expect(errorOf(() => tokens.expect("eof")).remedy).toBe("expected the end of the input");
  expect(texts(tokens.acceptRun(["name", "eof"]))).toEqual(["a"]);
  expect([tokens.sees("eof"), tokens.sees(() => true), tokens.match([";", "eof"]).kind]).toEqual([true, false, "eof"]);
  expect(tokens.expect("eof")).toMatchObject({ kind: "eof", start: 1 });
});

test("ends a loop that keeps reading the end", () => {
  const tokens = streamOf("a");
  const error = errorOf(() => {
    while (!tokens.match(";")) tokens.next();
  });
  expect(error.code).toBe("unexpected-end");
});

describe("values", () => {
  test.each([
    [toInteger, "-9223372036854775808", -(2n ** 63n)],
    [toInteger, `+${"0".repeat(30)}7`, 7n],
    [toNumber, "-1.5e3", -1500],
    [toText, "bare", "bare"],
    [toText, String.raw`"a\t\"'\\\xc3\xa9\101\u00e9\U0001f600"`, "a\t\"'\\éAé😀"],
    [toText, "`a\\n\r`", "a\\n"],
    [toText, String.raw`'\''`, "'"],
    [toDate, "1699010846", new Date("2023-11-03T11:27:26Z")],
    [toDate, "2023-11-03 11:27:26", new Date("2023-11-03T11:27:26Z")],
    [toDate, "2023-11-03T11:27:26.5+01:00", new Date("2023-11-03T10:27:26.500Z")],
    [toDate, "2024-02-29", new Date("2024-02-29T00:00:00Z")],
    [toDate, "11:27:26", new Date("1970-01-01T11:27:26Z")],
  ])("%o converts %s", (convert, text, value) => expect(convert(text)).toEqual(value));

  test.each([
    [toInteger, ["9223372036854775808", "", "1.0", "0x1", " 1"]],
    [toNumber, ["", "1e999", "0x1", "."]],
    [toText, ['"', '"a', '"a"b"', '"\\"', '"\\q"', '"\\xff"', '"\\ud800"', '"\n"']],
    [toDate, ["", "2023-02-30", "2023-13-01", "25:00", "2023-11-0311:27", "9".repeat(20)]],
  ])("%o refuses the rest", (convert, bad) => {
    for (const text of bad) expect(() => convert(text), text).toThrow(RangeError);
  });
});
