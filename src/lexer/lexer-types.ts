import type { Position } from "../errors/position.js";
import type { Input } from "./input/decoder.js";
import type { Source } from "./input/feed.js";
import type { Token } from "./token.js";

/** Tokens as typed arrays, with an entry in each for every token. */
export interface TokenTable<K extends string = string> {
  readonly length: number;
  /** Indices into the lexer's `kinds`. */
  readonly kinds: Uint16Array;
  /** Offsets in the input, less `base`. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** 0, except in a stream, whose offsets may pass 32 bits. */
  readonly base: number;
  /**
   * Makes one token, with its text, line, column and value.
   *
   * @throws {RangeError} outside the table.
   */
  token(index: number): Token<K>;
}

/** Where a lexer stands between two tokens, as plain data. */
export interface LexerState extends Position {
  readonly mode: string;
  /** The modes that `pop` returns to, the outermost first. */
  readonly stack: readonly string[];
  /** The code unit before, for `^` and `\b`. At the start of the input it is empty. */
  readonly before: string;
}

/** A token that also has the fields that nearley grammars, and programs written for moo, read. */
export interface ReaderToken<K extends string = string> extends Token<K> {
  /** The same as `kind`. */
  readonly type: K;
  /** The text, unless the rule has a `value` function. */
  readonly value: unknown;
  /** The same as `start`. */
  readonly offset: number;
  /** The same as `column`. */
  readonly col: number;
  /** The value, as a string. */
  toString(): string;
}

/**
 * Compiled rules. The methods that take an input hold no state, so they can lex any number of inputs at once. Each
 * throws a `ParseError` where no rule matches; the lazy ones first give the tokens before that place.
 */
export interface Lexer<K extends string = string> {
  /** The kinds that it can give. A `TokenTable` holds indices into this list. */
  readonly kinds: readonly K[];
  /** All the tokens of a string, of UTF-8 bytes, or of an iterable of chunks. */
  tokenize(input: Input | Iterable<Input>): Token<K>[];
  /** The same tokens, made a window of text at a time as they are asked for. */
  tokens(input: Input | Iterable<Input>): IterableIterator<Token<K>>;
  /** The same tokens as typed arrays, without the cost of making objects. */
  offsets(input: Input): TokenTable<K>;
  /** The tokens of any source, in batches. */
  stream(source: Source): AsyncIterableIterator<Token<K>[]>;
  /** The tokens of any source, in batches of typed arrays. */
  streamOffsets(source: Source): AsyncIterableIterator<TokenTable<K>>;
}

/** A lexer that can also be read a token at a time, as nearley reads one. It has one place, which `reset` sets. */
export interface ResumableLexer<K extends string = string> extends Lexer<K>, Iterable<ReaderToken<K>> {
  /** Starts on `text`, which continues from `state` if one is given. Fields left out are as at the start. */
  reset(text?: string, state?: Partial<LexerState>): this;
  /** The next token, or `undefined` at the end of the text. */
  next(): ReaderToken<K> | undefined;
  /** The state after the token that `next` gave last. */
  save(): LexerState;
  /** Whether it may give tokens of this kind. */
  has(kind: string): boolean;
  /** `message` with the place and an excerpt of a token, or of the current place. */
  formatError(token: Token | undefined, message?: string): string;
}
