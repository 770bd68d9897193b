import type { Input } from "../input/decoder.js";
import { MAX_IDLE_STEPS, noProgress } from "../limits.js";
import type { Kind, Token } from "../token.js";
import type { ScannerOptions } from "./cursor.js";
import { Scanner } from "./scanner.js";

/** Reads some input, emits any number of tokens, and returns the next state, or nothing to stop. */
// biome-ignore lint/suspicious/noConfusingVoidType: a last state needs no return statement
export type LexState<L> = (lexer: L) => LexState<L> | undefined | void;

/**
 * A scanner driven by state functions, which run only as far as tokens are asked for. Extend it to give
 * the states fields to share. An error thrown by a state comes after the tokens before it, and stays.
 *
 * @example
 * const words = (lexer) => {
 *   lexer.ignoreRun(" ");
 *   if (lexer.exceptRun(" ") === 0) return;
 *   lexer.emit("word");
 *   return words;
 * };
 * [...new StateLexer("a b", words)].length; // 2
 */
export class StateLexer<K extends Kind = string> extends Scanner implements Iterable<Token<K>> {
  /** @internal */
  state: LexState<never> | undefined;
  /** @internal Emitted tokens; those from `given` to `queued` are still to be given out. */
  readonly queue: Token<K>[] = [];
  /** @internal */
  queued = 0;
  private given = 0;
  private furthest = 0;
  private idleSteps = 0;

  /** A subclass passes states written for itself, which TypeScript cannot name here: hence `never`. */
  constructor(input: Input | Iterable<Input>, start: LexState<StateLexer<K>>, options?: ScannerOptions);
  constructor(input: Input | Iterable<Input>, start: LexState<never>, options?: ScannerOptions);
  constructor(input: Input | Iterable<Input>, start: LexState<never>, options?: ScannerOptions) {
    super(input, options);
    if (typeof start !== "function") throw new TypeError("start must be a state function");
    this.state = start;
  }

  /** Emits the text so far, which may be empty, as a token. */
  emit(kind: K): void {
    this.queue[this.queued++] = this.token(kind);
  }

  /**
   * The next token, or `undefined` once the states have stopped.
   *
   * @throws {ParseError} what a state throws, or `no-progress` when states go round without consuming.
   */
  nextToken(): Token<K> | undefined {
    while (this.given === this.queued) {
      if (this.state === undefined) return undefined;
      this.given = this.queued = 0;
      this.runState(this.state);
    }
    return this.queue[this.given++];
  }

  [Symbol.iterator](): Iterator<Token<K>, undefined> {
    return {
      next: () => {
        const value = this.nextToken();
        return value === undefined ? { done: true, value } : { done: false, value };
      },
    };
  }

  /** @internal */
  runState(state: LexState<never>): void {
    try {
      this.state = state(this as never) || undefined;
      if (this.offset > this.furthest) {
        this.furthest = this.offset;
        this.idleSteps = 0;
      } else if (++this.idleSteps > MAX_IDLE_STEPS) {
        throw noProgress(this.placeAt(this.offset));
      }
    } catch (error) {
      this.state = () => {
        throw error;
      };
      if (this.queued === 0) throw error;
    }
  }
}
