import { ParseError } from "../../errors/parse-error.js";
import type { Source } from "../input/feed.js";
import { MAX_IDLE_STEPS, noProgress } from "../limits.js";
import type { Kind, Token } from "../token.js";
import type { ScannerOptions } from "./cursor.js";
import { Scanner } from "./scanner.js";
import { inBatches, undoable } from "./waiting.js";

/**
 * Reads some input, emits any number of tokens, and returns the next state, or nothing to stop. Under
 * `readings` it may return a list of states, each of which goes on from the same place.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a last state needs no return statement
export type LexState<L> = (lexer: L) => LexState<L> | readonly LexState<L>[] | undefined | void;

/** One way to read an ambiguous input: its tokens, and the error that ended it, if one did. */
export interface Reading<K extends Kind = string> {
  readonly tokens: Token<K>[];
  readonly error: ParseError | undefined;
}

const BATCH_SIZE = 4096;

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
  private nextState: LexState<never> | undefined;
  /** Emitted tokens; those from `given` to `queued` are still to be given out. */
  private readonly queuedTokens: Token<K>[] = [];
  private queued = 0;
  private givenTokens = 0;
  private furthest = 0;
  private idleSteps = 0;

  /** A subclass passes states written for itself, which TypeScript cannot name here: hence `never`. */
  constructor(source: Source, start: LexState<StateLexer<K>>, options?: ScannerOptions);
  constructor(source: Source, start: LexState<never>, options?: ScannerOptions);
  constructor(source: Source, start: LexState<never>, options?: ScannerOptions) {
    super(source, options);
    if (typeof start !== "function") throw new TypeError("start must be a state function");
    this.nextState = start;
  }

  /** Emits the text so far, which may be empty, as a token. */
  emit(kind: K): void {
    this.queuedTokens[this.queued++] = this.token(kind);
  }

  /**
   * The next token, or `undefined` once the states have stopped.
   *
   * @throws {ParseError} what a state throws, or `no-progress` when states go round without consuming.
   */
  nextToken(): Token<K> | undefined {
    while (this.givenTokens === this.queued) {
      if (this.nextState === undefined) return undefined;
      this.givenTokens = this.queued = 0;
      this.runState(this.nextState);
    }
    return this.queuedTokens[this.givenTokens++];
  }

  [Symbol.iterator](): Iterator<Token<K>, undefined> {
    return {
      next: () => {
        const value = this.nextToken();
        return value === undefined ? { done: true, value } : { done: false, value };
      },
    };
  }

  /**
   * The tokens of any source, async ones too, in batches. A state that needs text that has not come is run
   * again later. The lexer's fields are put back first, but not what is inside them or outside the lexer.
   */
  batches(): AsyncIterableIterator<Token<K>[]> {
    const step = (): boolean => {
      while (this.nextState !== undefined && this.queued < BATCH_SIZE) {
        const state = this.nextState;
        undoable(this, () => this.follow(state));
      }
      return this.nextState !== undefined;
    };
    return inBatches(this, step, () => {
      const batch = this.queuedTokens.slice(this.givenTokens, this.queued);
      this.givenTokens = this.queued = 0;
      return batch.length > 0 ? batch : undefined;
    });
  }

  /**
   * Each reading of an input whose states branch, depth first and in the order listed. Each branch starts
   * with the fields that the lexer had where it forked. Readings can be very many, and are made on demand.
   */
  *readings(): Generator<Reading<K>, undefined> {
    this.pinned = this.base;
    while (this.refill());
    this.locate();
    const forks: object[] = [{ ...this }];
    for (let fork = forks.pop(); fork !== undefined; fork = forks.pop()) {
      Object.assign(this, fork);
      const outcome = this.runBranch();
      if (outcome instanceof ParseError || outcome === undefined) {
        yield { tokens: this.queuedTokens.slice(this.givenTokens, this.queued), error: outcome };
      } else {
        for (let i = outcome.length - 1; i >= 0; i--) forks.push({ ...this, nextState: outcome[i] });
      }
    }
  }

  /** Runs states until they stop, fail or branch. */
  private runBranch(): readonly LexState<never>[] | ParseError | undefined {
    for (let next = this.nextState; next !== undefined; ) {
      let result: ReturnType<LexState<never>>;
      try {
        result = next(this as never);
      } catch (error) {
        if (error instanceof ParseError) return error;
        throw error;
      }
      this.checkProgress();
      if (Array.isArray(result)) return result;
      next = typeof result === "function" ? result : undefined;
    }
    return undefined;
  }

  private follow(state: LexState<never>): void {
    const next = state(this as never);
    if (next && typeof next !== "function") {
      throw new TypeError("a state must return a state or nothing; only readings takes a list of states");
    }
    this.nextState = next || undefined;
    this.checkProgress();
  }

  private checkProgress(): void {
    if (this.offset > this.furthest) {
      this.furthest = this.offset;
      this.idleSteps = 0;
    } else if (++this.idleSteps > MAX_IDLE_STEPS) {
      throw noProgress(this.placeAt(this.offset));
    }
  }

  private runState(state: LexState<never>): void {
    try {
      this.follow(state);
    } catch (error) {
      this.nextState = () => {
        throw error;
      };
      if (this.queued === 0) throw error;
    }
  }
}
