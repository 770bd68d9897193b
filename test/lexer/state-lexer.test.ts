import { expect, test } from "vitest";
import { formatPosition, formatToken, StateLexer } from "../../src/lexer/index.js";
import { bytes, cut, errorOf, gather, later, pairs, texts } from "./support.js";

function sentence(lexer) {
  lexer.ignoreRun(" \n");
  if (lexer.done) return;
  if (lexer.acceptRun(/\p{L}/u)) lexer.emit(1);
  else if (lexer.accept(/\p{P}/u)) lexer.emit(2);
  else throw lexer.unexpected("a word");
  return sentence;
}

test("lexes the sentence", () => {
  const words = "I love it when a plan comes together".split(" ");
  const tokens = [...new StateLexer("I love it when a plan comes together!", sentence)];
  expect(pairs(tokens)).toEqual([...words.map((word) => [1, word]), [2, "!"]]);
  expect([formatToken(tokens[0]), formatPosition(tokens[1], "a.txt")]).toEqual(['<input>:1:1: 1 "I"', "a.txt:1:3"]);
});

test("gives the same tokens whole, in chunks and from an async source", async () => {
  const input = bytes("Grüß dich,\n𝒳!\n".repeat(40));
  const whole = [...new StateLexer(input, sentence)];
  expect(whole.at(-1)).toEqual({ kind: 2, text: "!", start: 758, end: 759, line: 80, column: 2 });
  expect([...new StateLexer(cut(input, 3), sentence)]).toEqual(whole);
  expect(await gather(new StateLexer(later(cut(input, 3)), sentence).batches())).toEqual(whole);
});

test("puts a subclass's fields back before it runs a state again", async () => {
  class Counting extends StateLexer {
    count = 0;
  }
  function word(lexer) {
    lexer.count++;
    lexer.emit("before");
    lexer.exceptRun(" ");
    lexer.emit(lexer.count);
    return lexer.accept(" ") ? word : undefined;
  }
  const tokens = await gather(new Counting(later(cut("abc def", 1)), word).batches());
  expect(tokens.map(({ kind }) => kind)).toEqual(["before", 1, "before", 2]);
});

test("gives an error after the tokens before it, and keeps giving it", () => {
  const lexer = new StateLexer("ab", (self) => {
    self.next();
    self.emit("a");
    self.fail("bad-b");
  });
  expect(lexer.nextToken().text).toBe("a");
  const error = errorOf(() => lexer.nextToken());
  expect(error).toMatchObject({ code: "bad-b", index: 1 });
  expect(errorOf(() => lexer.nextToken())).toBe(error);
});

test("ends states that go round without consuming", () => {
  function spin(lexer) {
    lexer.acceptRun("a");
    lexer.emit("a");
    return spin;
  }
  const fork = () => [fork];
  expect(errorOf(() => [...new StateLexer("aa", spin)])).toMatchObject({ code: "no-progress", index: 2 });
  expect(errorOf(() => [...new StateLexer("", fork).readings()]).code).toBe("no-progress");
});

test("yields each reading of an ambiguous input, with its own error", () => {
  const literal = (text) => (lexer) => {
    lexer.expectLiteral(text);
    lexer.emit(text);
    return start;
  };
  const start = (lexer) => (lexer.done ? undefined : [literal(">>"), literal(">")]);
  for (const input of [">>", [">", ">"]]) {
    const readings = [...new StateLexer(input, start).readings()];
    expect(readings.map(({ tokens, error }) => [texts(tokens), error?.code])).toEqual([
      [[">>"], undefined],
      [[">"], "unexpected-end"],
      [[">", ">"], undefined],
    ]);
  }
  const [first] = new StateLexer(">".repeat(20_000), start).readings();
  expect(first.tokens).toHaveLength(10_000);
  expect(() => [...new StateLexer(">", start)]).toThrow(/only readings/);
});
