import type { Matches } from "../../engine/lexer-kernel.js";
import type { Locator } from "../input/locator.js";
import type { Recipes } from "../rules/recipes.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Token } from "../token.js";
import { OffsetList } from "./offset-list.js";
import type { ModeStack, Run, Sink } from "./run.js";

/** Tokens that lie in one buffer, and after each of which the modes are the same. */
interface Stretch {
  /** The index after its last token. */
  until: number;
  readonly locator: Locator;
  readonly modes: ModeStack;
}

/**
 * Lexes a window ahead, and makes each token when it is asked for. It is written out because a generator takes as
 * long to resume as a token takes to make.
 */
export class TokenIterator<K extends string> implements IterableIterator<Token<K>>, Sink {
  static {
    // Where the engine has iterator helpers, such as `map` and `take`, this is where they are found.
    Object.setPrototypeOf(TokenIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
  }

  /** Lets a `TokenStream` find excerpts and the end of the input. */
  readonly cursor: Scanner;
  private readonly run: Run;
  private readonly recipes: Recipes;
  private readonly list = new OffsetList(false);
  private stretches: Stretch[] = [];
  private nextStretch = 0;
  private stretch: Stretch;
  private given = 0;
  private hasEnded = false;
  /** Thrown once the tokens before it are given out. */
  private failure: { readonly error: unknown } | undefined = undefined;

  constructor(run: Run, recipes: Recipes) {
    this.cursor = run.scanner;
    this.run = run;
    this.recipes = recipes;
    this.stretch = { until: 0, locator: run.scanner.locate(), modes: run.modes };
  }

  /** The modes after the token that was given last. */
  get modes(): ModeStack {
    return this.stretch.modes;
  }

  next(): IteratorResult<Token<K>, undefined> {
    const done = this.given === this.stretch.until && !this.moveOn();
    // One literal for both outcomes, so that a loop can do without making it.
    return { value: done ? undefined : this.makeNext(), done } as IteratorResult<Token<K>, undefined>;
  }

  return(): IteratorResult<Token<K>, undefined> {
    this.hasEnded = true;
    this.failure = undefined;
    this.stretches = [];
    this.given = this.stretch.until;
    return { value: undefined, done: true };
  }

  throw(error: unknown): never {
    this.return();
    throw error;
  }

  [Symbol.iterator](): this {
    return this;
  }

  addAll(scanner: Scanner, matches: Matches): void {
    this.list.addAll(scanner, matches);
    this.noteStretch();
  }

  add(scanner: Scanner, recipe: number, start: number, end: number): void {
    this.list.add(scanner, recipe, start, end);
    this.noteStretch();
  }

  private noteStretch(): void {
    const { stretches, list } = this;
    const { modes } = this.run;
    const locator = this.cursor.locate();
    const last = stretches.at(-1);
    if (last?.locator === locator && last.modes === modes) last.until = list.length;
    else stretches.push({ until: list.length, locator, modes });
  }

  private makeNext(): Token<K> {
    const { recipes, starts, ends } = this.list;
    const index = this.given++;
    return this.recipes.make(recipes[index], this.stretch.locator, starts[index] | 0, ends[index] | 0);
  }

  /** Goes to the next stretch, and lexes more if there is none. False at the end. */
  private moveOn(): boolean {
    if (this.nextStretch >= this.stretches.length) this.refill();
    if (this.stretches.length === 0) return this.failure === undefined ? false : this.throw(this.failure.error);
    if (this.nextStretch === 0) this.given = 0;
    this.stretch = this.stretches[this.nextStretch++];
    return true;
  }

  private refill(): void {
    this.stretches = [];
    this.nextStretch = this.list.length = 0;
    try {
      while (!this.hasEnded && this.list.length === 0) this.hasEnded = !this.run.advance(this);
    } catch (error) {
      this.hasEnded = true;
      this.failure = { error };
    }
  }
}
