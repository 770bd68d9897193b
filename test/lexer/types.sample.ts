// Compiled by types.test.ts and never run: what a TypeScript user writes must type-check, and slips must not.
import {
  createLexer,
  createPrattParser,
  type LexState,
  type PrattParser,
  phrases,
  StateLexer,
  TokenStream,
  toInteger,
  withIndentation,
} from "../../src/lexer/index.js";

const lexer = createLexer(
  {
    space: { match: /\s+/, skip: true },
    number: /\d+/,
    name: { match: /\w+/, keywords: ["let"] },
    "+": "+",
    raw: { first: "`", scan: (scanner) => scanner.accept("`") },
    "(": { match: "(", push: "inner" },
  },
  { modes: { inner: { ")": { match: ")", pop: true } } } },
);

type Kind = (typeof lexer.kinds)[number];
export const everyKind: Record<Kind, 0> = { number: 0, name: 0, let: 0, "+": 0, raw: 0, "(": 0, ")": 0 };

const tokens = new TokenStream(lexer.tokens("1"));
// @ts-expect-error: a skipped rule gives no tokens
tokens.expect("space");
export const value: bigint = tokens.expectValue("number", toInteger);

const inferred = createPrattParser({
  prefix: { number: (token) => Number(token.text) },
  infix: { "+": { precedence: 1, build: (left, right) => left + right } },
});

const recursive: PrattParser<number, TokenStream<Kind>> = createPrattParser<Kind, number>({
  prefix: { "(": (_, rest) => recursive(rest) },
});

// @ts-expect-error: the lexer has no such kind
createPrattParser<Kind, number>({ prefix: { "-": () => 0 } });

export const sum: number = inferred(tokens) + recursive(tokens);

const word: LexState<StateLexer<"word">> = (states) => {
  states.emit("word");
  return word;
};
export const grouped = phrases(new TokenStream(new StateLexer("a", word)), (rest, emit) => {
  rest.acceptRun("word");
  emit("sentence");
});

const lines = createLexer({
  string: [/"[^"]*"/, { match: /'[^']*'/, value: (text) => text.slice(1, -1) }],
  hex: { match: /0x\w+/, kind: "number" },
  newline: "\n",
  text: { fallback: true },
});
export const lineKinds: Record<(typeof lines.kinds)[number], 0> = { string: 0, number: 0, newline: 0, text: 0 };
const blocks = new TokenStream(withIndentation(lines.tokens(""), { newline: "newline" }));
blocks.expect(["indent", "string", "eof"]);
// @ts-expect-error: the lexer has no such kind
withIndentation(lines.tokens(""), { newline: "nl" });

export const streams = [new Blob([]), new Blob([]).stream(), new Response("")].map((source) => lines.stream(source));
