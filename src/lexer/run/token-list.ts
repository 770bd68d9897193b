import type { Matches } from "../../engine/lexer-kernel.js";
import type { Recipes } from "../rules/recipes.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Token } from "../token.js";
import { capacityFor } from "./capacity.js";
import type { Sink } from "./run.js";

/** V8 makes a longer array a dictionary, unless it grows there step by step. */
const LONGEST_PRESIZED = 2 ** 25;

/** Makes token objects. */
export class TokenList<K extends string> implements Sink {
  private readonly recipes: Recipes;
  private readonly takesAll: boolean;
  private tokens: Token<K>[] = [];
  private length = 0;

  /** `takesAll` says that one list will hold the tokens of one whole buffer. */
  constructor(recipes: Recipes, takesAll: boolean) {
    this.recipes = recipes;
    this.takesAll = takesAll;
  }

  addAll(scanner: Scanner, matches: Matches): void {
    const { kinds, starts, ends, count } = matches;
    const { buffer } = scanner;
    const { length, recipes } = this;
    const { literals, names } = recipes;
    if (length + count > this.tokens.length) this.grow(length + count, ends[count - 1], buffer.length);
    const { tokens } = this;
    const locator = scanner.locate();
    // Kept tokens are bound by the garbage collector, so those with equal text share a string.
    const twins = matches.findTwins();
    for (let i = 0; i < count; i++) {
      const kind = kinds[i];
      const from = starts[i] | 0;
      const to = ends[i] | 0;
      const text = literals[kind] ?? (twins[i] < i ? tokens[length + twins[i]].text : buffer.slice(from, to));
      tokens[length + i] = locator.token(names[kind] as K, text, from, to);
    }
    // The rules' functions may lex, so they run only now, and on a copy of what the kernel gave.
    if (recipes.hasCallbacks) for (const recipe of kinds.slice(0, count)) this.finishNext(recipe);
    else this.length += count;
  }

  add(scanner: Scanner, recipe: number, from: number, to: number): void {
    const { literals, names } = this.recipes;
    const text = literals[recipe] ?? scanner.buffer.slice(from, to);
    this.tokens[this.length] = scanner.locate().token(names[recipe] as K, text, from, to);
    this.finishNext(recipe);
  }

  /** Gives the tokens made since the last call, if there are any. */
  take(): Token<K>[] | undefined {
    const { tokens, length } = this;
    if (length === 0) return undefined;
    tokens.length = length;
    this.tokens = [];
    this.length = 0;
    return tokens;
  }

  /** A token counts once its rule's functions have returned. */
  private finishNext(recipe: number): void {
    this.recipes.finish(this.tokens[this.length], recipe);
    this.length++;
  }

  private grow(needed: number, reached: number, total: number): void {
    const capacity = capacityFor(needed, reached, this.takesAll ? total : undefined);
    if (capacity > LONGEST_PRESIZED) return;
    const tokens = new Array<Token<K>>(capacity);
    for (let i = 0; i < this.length; i++) tokens[i] = this.tokens[i];
    this.tokens = tokens;
  }
}
