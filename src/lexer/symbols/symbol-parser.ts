import { BOOLEAN, checkOptions, isObject, optionError } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import { createLexer } from "../lexer.js";
import type { Lexer } from "../lexer-types.js";
import { TokenStream } from "../parser/token-stream.js";
import { integerIn, toInteger } from "../parser/values.js";
import type { Token } from "../token.js";
import { type Enclosure, formatSymbolKind, symbolKinds } from "./kinds.js";

export interface SymbolOptions {
  /** Kinds for whole identifiers, laid over `true` and `false`. Kinds -1 to -10 are reserved. */
  readonly keywords?: Readonly<Record<string, number>>;
  /** Skips Unicode spaces, each of which is otherwise a token. */
  readonly ignoreWhitespace?: boolean;
}

/** A kind: one of `symbolKinds`, a keyword's, or a character or its code point. */
export type SymbolKind = number | string;

const OPTIONS = {
  keywords: [
    "an object of integer kinds",
    (value: unknown) => isObject(value) && Object.values(value).every(Number.isInteger),
  ],
  ignoreWhitespace: BOOLEAN,
} as const;

let lexer: Lexer<Exclude<keyof typeof symbolKinds, "end" | "boolean"> | "space" | "char"> | undefined;

function* symbolsOf(input: string, { keywords = {}, ignoreWhitespace }: SymbolOptions): Generator<Token<number>> {
  lexer ??= createLexer({
    string: /"[^"]*"/,
    malformed: /"[^"]*/,
    hex: /0x[\da-fA-F]*/,
    number: /-?\d+/,
    identifier: /\p{L}[\p{L}\p{Nd}_]*/u,
    space: /[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/,
    char: { default: true },
  });
  const words = new Map(Object.entries({ true: symbolKinds.boolean, false: symbolKinds.boolean, ...keywords }));
  for (const { kind: rule, text, start, end, line, column } of lexer.tokens(input)) {
    if (rule === "space" && ignoreWhitespace) continue;
    const keyword = rule === "identifier" ? words.get(text) : undefined;
    const kind = rule === "space" || rule === "char" ? (text.codePointAt(0) as number) : (keyword ?? symbolKinds[rule]);
    yield { kind, text, start, end, line, column };
  }
}

function kindOf(kind: SymbolKind, name = "kind"): number {
  if (typeof kind === "number") return kind;
  if (typeof kind !== "string" || [...kind].length !== 1) throw optionError(name, "one character", kind);
  return kind.codePointAt(0) as number;
}

function convert({ kind, text }: Token<number>): string | boolean | bigint | Uint8Array {
  switch (kind) {
    case symbolKinds.string:
      return text.replace(/^"|"$/g, "");
    case symbolKinds.number:
      return text[0] === "-" ? toInteger(text) : integerIn(text, 0n, 2n ** 64n);
    case symbolKinds.boolean:
      if (/^(?:[tTfF]|true|True|TRUE|false|False|FALSE)$/.test(text)) return /^t/i.test(text);
      throw new RangeError("expected true or false");
    case symbolKinds.hex:
      if (text.length % 2 === 1 || !/^0x[\da-fA-F]*$/.test(text))
        throw new RangeError("expected two digits for each byte");
      return Uint8Array.from({ length: text.length / 2 - 1 }, (_, i) =>
        Number.parseInt(text.slice(2 * i + 2, 2 * i + 4), 16),
      );
    default:
      throw new RangeError(`expected a string, number, boolean or hex token, not ${formatSymbolKind(kind)}`);
  }
}

/**
 * A ready-made parser for small notations made of identifiers, numbers, strings and single characters.
 *
 * @example
 * new SymbolParser("(a, (b)) c").unwrap(enclosures.parentheses); // "a, (b)"
 */
export class SymbolParser {
  private readonly input: string;
  private readonly stream: TokenStream<number>;

  constructor(input: string, options: SymbolOptions = {}) {
    if (typeof input !== "string") throw optionError("input", "a string", input);
    checkOptions(options, OPTIONS);
    this.input = input;
    this.stream = new TokenStream(symbolsOf(input, options), { input });
  }

  /** The current token: at first the first, and in the end an empty one of kind `symbolKinds.end`. */
  get cursor(): Token<number> {
    return this.tokenAt(0);
  }

  /** The raw input from the cursor on. */
  get unparsed(): string {
    return this.input.slice(this.cursor.start);
  }

  /** The token after the cursor. */
  peek(): Token<number> {
    return this.tokenAt(1);
  }

  isCursor(kind: SymbolKind): boolean {
    return this.cursor.kind === kindOf(kind);
  }

  isPeek(kind: SymbolKind): boolean {
    return this.peek().kind === kindOf(kind);
  }

  /** Moves on one token, and gives the new cursor. */
  advance(): Token<number> {
    this.stream.next();
    return this.cursor;
  }

  /** Advances only if the token after the cursor has this kind. */
  expectPeek(kind: SymbolKind): boolean {
    if (!this.isPeek(kind)) return false;
    this.advance();
    return true;
  }

  /** All the tokens from the cursor on, the end token included. Consumes nothing. */
  tokens(): Token<number>[] {
    const saved = this.stream.save();
    const tokens = [...this.stream.exceptRun([]), this.cursor];
    this.stream.restore(saved);
    return tokens;
  }

  /**
   * A token's value: a string without its marks, a boolean, a 64-bit integer, or the bytes of a hex token.
   *
   * @throws {ParseError} `invalid-value` for any other kind, an overflow, or an odd number of hex digits.
   */
  value(token: Token<number> = this.cursor): string | boolean | bigint | Uint8Array {
    try {
      return convert(token);
    } catch (cause) {
      const place = this.stream.placeOf(token);
      throw new ParseError("invalid-value", place, `${quoted(token.text)} has no value`, (cause as Error).message);
    }
  }

  /** Consumes all the tokens, and joins their texts into pieces cut at each token of this kind. */
  split(kind: SymbolKind): string[] {
    const separator = kindOf(kind);
    const pieces: string[] = [];
    do pieces.push(this.stream.exceptRun(separator).reduce((piece, { text }) => piece + text, ""));
    while (this.stream.match(separator));
    return pieces;
  }

  /**
   * Consumes an enclosure that opens at the cursor, and gives the raw input inside it.
   *
   * @throws {ParseError} `missing-open`, with nothing consumed, or `missing-close`, with everything consumed.
   * @throws {TypeError} with the `code` `same-pair`, if the two characters are equal.
   */
  unwrap(enclosure: Enclosure): string;
  unwrap(open: string, close: string): string;
  unwrap(first: Enclosure | string, second?: string): string {
    const [open, close] = typeof first === "string" ? [first, second as string] : first;
    const marks = [kindOf(open, "open"), kindOf(close, "close")];
    if (marks[0] === marks[1]) {
      throw Object.assign(new TypeError(`open and close must differ, but both are ${quoted(open)}`), {
        code: "same-pair",
      });
    }
    const { stream } = this;
    const opener = stream.match(marks[0]);
    if (!opener) throw stream.error("missing-open", `missing ${quoted(open)}`, "start the enclosure with it");
    for (let depth = 1; !stream.done; ) {
      const { kind, start } = stream.next();
      if (kind === marks[0]) depth++;
      else if (kind === marks[1] && --depth === 0) return this.input.slice(opener.end, start);
    }
    throw stream.error("missing-close", `${quoted(open)} is never closed`, `add ${quoted(close)}`, opener);
  }

  private tokenAt(ahead: number): Token<number> {
    const token = this.stream.peek(ahead);
    return token.kind === "eof" ? { ...token, kind: symbolKinds.end } : (token as Token<number>);
  }
}
