import { checkOptions, optionError, POSITIVE } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { type Place, START } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { type Input, isInput } from "../input/decoder.js";
import {
  checkDistance,
  DEFAULT_MAX_DEPTH,
  type DepthOptions,
  MAX_IDLE_STEPS,
  readPastEnd,
  tooDeep,
} from "../limits.js";
import { StateLexer } from "../scanner/state-lexer.js";
import type { Kind, Token } from "../token.js";
import { emptyTokenAt, endOf, type Origin, originOf, placeOfToken } from "./origin.js";
import { type Failure, Recovery } from "./recovery.js";
import { describeTest, passes, picksEnd, type TokenTest } from "./token-test.js";

/** Tokens that belong together. */
export interface Phrase<P extends Kind = string, K extends Kind = string> {
  readonly kind: P;
  readonly tokens: Token<K>[];
}

export interface TokenStreamOptions extends DepthOptions {
  /** What the tokens were made from, for excerpts and the place of the end. A lazy lexer supplies it itself. */
  readonly input?: Input;
}

interface Puller<K extends Kind> {
  nextToken(): Token<K> | undefined;
}

const RELEASE_BATCH = 256;

function pullerOf<K extends Kind>(tokens: Iterable<Token<K>>): Puller<K> {
  if (typeof tokens?.[Symbol.iterator] !== "function") throw optionError("tokens", "an iterable of tokens", tokens);
  if (tokens instanceof StateLexer) return tokens;
  const iterator = tokens[Symbol.iterator]();
  return {
    nextToken() {
      const step = iterator.next();
      return step.done ? undefined : step.value;
    },
  };
}

/**
 * Reads tokens for a parser, taking them from the lexer only as they are needed. Past the last token it
 * gives an empty token of kind `"eof"`, which is never consumed and passes only the test `"eof"`.
 */
export class TokenStream<K extends Kind = string> {
  /** What `recover` has caught, in order. */
  readonly errors: ParseError[] = [];
  /** How many levels `enter` has opened. */
  depth = 0;
  private readonly maxDepth: number;
  /** The tokens from `base` on. An array given by the caller is never changed. */
  private tokens: Token<K>[];
  private readonly tokenOrigin: Origin | undefined;
  private source: Puller<K> | undefined = undefined;
  private sourceFailure: { readonly error: unknown } | undefined = undefined;
  private endToken: Token<"eof"> | undefined = undefined;
  private base = 0;
  private at = 0;
  private released = 0;
  private phraseStart = 0;
  private readsOfEnd = 0;
  private errorRecovery: Recovery<K> | undefined = undefined;

  constructor(tokens: Iterable<Token<K>>, options?: TokenStreamOptions) {
    if (options !== undefined) checkOptions(options, { maxDepth: POSITIVE, input: ["a string or bytes", isInput] });
    this.maxDepth = options?.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.tokens = Array.isArray(tokens) ? tokens : [];
    if (!Array.isArray(tokens)) this.source = pullerOf(tokens);
    this.tokenOrigin = originOf(tokens, options?.input);
  }

  /** Are all the tokens consumed? */
  get done(): boolean {
    return this.upcoming() === undefined;
  }

  /** The token consumed last. */
  get previous(): Token<K> | undefined {
    return this.at > 0 ? this.tokens[this.at - 1] : undefined;
  }

  /** The next token, or the one `ahead` tokens after it. */
  peek(ahead = 0): Token<K | "eof"> {
    const index = this.at + ahead;
    if (ahead !== 0) checkDistance(ahead);
    return index < this.tokens.length ? this.tokens[index] : (this.fetch(index) ?? this.end());
  }

  /**
   * Consumes the next token and gives it.
   *
   * @throws {ParseError} `unexpected-end` when a loop goes on reading the end.
   */
  next(): Token<K | "eof"> {
    const token = this.upcoming();
    if (token !== undefined) this.at++;
    else if (++this.readsOfEnd > MAX_IDLE_STEPS) throw readPastEnd(this.placeOf(this.end()));
    return token ?? this.end();
  }

  /** Undoes a `next`, as often as wanted. False at the first token, or where tokens were released. */
  backup(): boolean {
    if (this.readsOfEnd > 0) this.readsOfEnd--;
    else if (this.save() > this.released) this.restore(this.save() - 1);
    else return false;
    return true;
  }

  /** Does the next token pass the test? */
  sees(test: TokenTest<K>): boolean {
    const token = this.upcoming();
    // A lexer that makes its own "eof" token has had its end once that is consumed.
    return token === undefined ? picksEnd(test) && this.previous?.kind !== "eof" : passes(token, test);
  }

  /** Consumes the next token and gives it, if it passes the test. */
  match(test: TokenTest<K>): Token<K> | undefined {
    return this.sees(test) ? (this.next() as Token<K>) : undefined;
  }

  /** Consumes the next token and gives it, if there is one and it fails the test. */
  except(test: TokenTest<K>): Token<K> | undefined {
    return this.done || this.sees(test) ? undefined : this.tokens[this.at++];
  }

  /**
   * Consumes a token that passes the test. `label` says in the error what was wanted.
   *
   * @throws {ParseError} `unexpected-token` or `unexpected-end`; the token stays unread.
   */
  expect(test: TokenTest<K>, label?: string): Token<K> {
    if (!this.sees(test)) throw this.unexpected(label ?? describeTest(test));
    return this.next() as Token<K>;
  }

  /** @throws {ParseError} `unexpected-token` if any token is left. */
  expectEnd(): void {
    if (!this.done) throw this.unexpected(describeTest("eof"));
  }

  /** Consumes tokens while they pass the test, and gives them. */
  acceptRun(test: TokenTest<K>): Token<K>[] {
    const from = this.at;
    while (!this.done && this.match(test));
    return this.tokens.slice(from, this.at);
  }

  /** Consumes tokens until one passes the test, and gives them. */
  exceptRun(test: TokenTest<K>): Token<K>[] {
    const from = this.at;
    while (this.except(test));
    return this.tokens.slice(from, this.at);
  }

  /** A place for `restore` to return to: the number of tokens consumed. */
  save(): number {
    return this.base + this.at;
  }

  /** @throws {RangeError} for a place that `save` cannot have given, or one before a `release`. */
  restore(saved: number): void {
    const last = this.base + this.tokens.length;
    if (!Number.isInteger(saved) || saved < this.released || saved > last) {
      throw new RangeError(`cannot restore ${saved}: the places held are ${this.released} to ${last}`);
    }
    this.at = saved - this.base;
    this.phraseStart = Math.min(this.phraseStart, this.at);
    this.readsOfEnd = 0;
  }

  /** Promises not to go back before here, so that memory stays flat on a long input. It also does `ignore`. */
  release(): void {
    this.released = this.save();
    const unneeded = this.at - 1;
    if (this.source !== undefined && unneeded > RELEASE_BATCH && 2 * unneeded > this.tokens.length) {
      this.tokens = this.tokens.slice(unneeded);
      this.base += unneeded;
      this.at = 1;
    }
    this.ignore();
  }

  /** Groups the tokens consumed since the last `phrase` or `ignore`. */
  phrase<P extends Kind>(kind: P): Phrase<P, K> {
    const tokens = this.tokens.slice(this.phraseStart, this.at);
    this.phraseStart = this.at;
    return { kind, tokens };
  }

  /** Leaves the tokens consumed so far out of the next phrase. */
  ignore(): void {
    this.phraseStart = this.at;
  }

  /**
   * Consumes a token as `expect` does, and converts its text.
   *
   * @throws {ParseError} `invalid-value`, at the token, if `convert` throws.
   */
  expectValue<V>(test: TokenTest<K>, convert: (text: string) => V, label?: string): V {
    const token = this.expect(test, label);
    try {
      return convert(token.text);
    } catch (cause) {
      const problem = `${quoted(token.text)} is not a valid ${label ?? token.kind}`;
      const remedy = cause instanceof Error ? cause.message : String(cause);
      throw new ParseError("invalid-value", this.placeOf(token), problem, remedy, { cause });
    }
  }

  /**
   * Runs `rule`. If it throws a `ParseError`, adds that to `errors` and drops tokens up to one that passes
   * `resumeAt`, which stays unread. If the next rule cannot start with that token, it was a terminator such as `;`,
   * and is dropped without another error. A rule that failed without consuming loses one token, so loops end.
   */
  recover<R>(resumeAt: TokenTest<K>, rule: (tokens: this) => R): R | undefined {
    const { depth } = this;
    const began = this.save();
    this.errorRecovery ??= new Recovery(this);
    const recovery = this.errorRecovery;
    let failure: Failure<K>;
    try {
      const result = rule(this);
      recovery.endItem();
      return result;
    } catch (error) {
      failure = { error, began, first: this.tokens[began - this.base] };
    }
    if (!recovery.isAftermath(failure, resumeAt)) this.recordError(failure.error);
    this.depth = depth;
    try {
      recovery.skipItem(failure, resumeAt);
    } catch (error) {
      this.recordError(error);
    }
    return undefined;
  }

  /** Repeats `rule` under `recover` until the tokens end, and gives all the errors, the lexer's included. */
  recoverAll(resumeAt: TokenTest<K>, rule: (tokens: this) => unknown): ParseError[] {
    const goesOn = (): boolean => {
      if (this.done) return false;
      const began = this.save();
      rule(this);
      if (this.save() <= began) throw this.unexpected("the start of another item");
      return true;
    };
    while (this.recover(resumeAt, goesOn) !== false);
    return this.errors;
  }

  /**
   * Opens a level of nesting. Call it before recursing, and `leave` after.
   *
   * @throws {ParseError} `too-deep` past `maxDepth`.
   */
  enter(): void {
    if (this.depth >= this.maxDepth) throw tooDeep(this.placeOf(this.previous ?? this.peek()), this.maxDepth);
    this.depth++;
  }

  /** Closes a level of nesting. */
  leave(): void {
    this.depth--;
  }

  /** The position of a token, with an excerpt. */
  placeOf(token: Token<Kind>): Place {
    return placeOfToken(token, this.tokenOrigin);
  }

  /** Makes an error at `token`, which by default is the next one. */
  error(code: string, problem: string, remedy: string, token: Token<Kind> = this.peek()): ParseError {
    return new ParseError(code, this.placeOf(token), problem, remedy);
  }

  /** Throws what `error` makes. */
  fail(code: string, problem = code.replaceAll("-", " "), remedy = "correct the input", token?: Token<Kind>): never {
    throw this.error(code, problem, remedy, token);
  }

  /** Makes an `unexpected-token` or `unexpected-end` error about the next token. */
  unexpected(expected: string): ParseError {
    if (this.done) return this.error("unexpected-end", "unexpected end of input", `expected ${expected}`);
    return this.error("unexpected-token", `unexpected ${quoted(this.peek().text)}`, `expected ${expected}`);
  }

  private upcoming(): Token<K> | undefined {
    return this.at < this.tokens.length ? this.tokens[this.at] : this.fetch(this.at);
  }

  private fetch(index: number): Token<K> | undefined {
    if (this.sourceFailure) throw this.sourceFailure.error;
    try {
      while (this.source !== undefined) {
        const token = this.source.nextToken();
        if (token === undefined) this.source = undefined;
        else if (this.tokens.push(token) > index) return token;
      }
    } catch (error) {
      this.source = undefined;
      this.sourceFailure = { error };
      throw error;
    }
    return undefined;
  }

  /** Once a lexer's error is recorded, its tokens simply end there. */
  private recordError(error: unknown): void {
    if (!(error instanceof ParseError)) throw error;
    if (error === this.sourceFailure?.error) this.sourceFailure = undefined;
    this.errors.push(error);
  }

  private end(): Token<"eof"> {
    if (this.endToken === undefined) {
      const last = this.tokens.at(-1);
      this.endToken = emptyTokenAt("eof", this.tokenOrigin?.end() ?? (last ? endOf(last) : START));
    }
    return this.endToken;
  }
}
