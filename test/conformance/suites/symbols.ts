import assert from "node:assert/strict";
import { ParseError, SymbolParser, symbolKinds } from "../../../src/lexer/index.js";

const triple = ({ kind, text, start }) => [kind, text, start];
const HAS_VALUE: number[] = [symbolKinds.number, symbolKinds.hex, symbolKinds.boolean];

function describeValue(parser, token) {
  try {
    const value = parser.value(token);
    if (value instanceof Uint8Array) return ["bytes", Buffer.from(value).toString("hex")];
    return typeof value === "bigint" ? ["int", String(value)] : ["bool", value];
  } catch (error) {
    assert.ok(error instanceof ParseError, error);
    return ["error"];
  }
}

const operations = {
  cursor: (parser) => triple(parser.cursor),
  peek: (parser) => triple(parser.peek()),
  advance: (parser) => triple(parser.advance()),
  isCursor: (parser, kind) => parser.isCursor(kind),
  isPeek: (parser, kind) => parser.isPeek(kind),
  expectPeek: (parser, kind) => parser.expectPeek(kind),
  unparsed: (parser) => parser.unparsed,
  split: (parser, kind) => parser.split(kind),
  unwrap(parser, open, close) {
    try {
      return parser.unwrap(open, close);
    } catch (error) {
      return { error: error.code ?? error };
    }
  },
};

export default function check({ input, options, ops = [], expect }) {
  const parser = new SymbolParser(input, options);
  const tokens = parser.tokens();
  assert.deepEqual(tokens.map(triple), expect.tokens);
  const values = tokens.flatMap((token, at) =>
    HAS_VALUE.includes(token.kind) ? [[at, ...describeValue(parser, token)]] : [],
  );
  assert.deepEqual(values, expect.values ?? []);
  const fresh = new SymbolParser(input, options);
  const results = ops.map(([name, ...args]) => operations[name](fresh, ...args));
  assert.deepEqual(results, expect.results ?? []);
}
