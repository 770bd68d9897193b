import { Ending } from "../../engine/lexer-layout.js";
import type { Locator } from "../input/locator.js";
import type { Token } from "../token.js";
import type { CheckedRule } from "./check.js";
import type { RuleActions } from "./types.js";

/** In place of a recipe, for a rule that makes no token. */
export const SKIPPED = -1;

const MAX_RECIPES = 0x10000 - Ending.FirstKind;

const hasCallback = ({ value, type }: RuleActions): boolean => value !== undefined || type !== undefined;

/**
 * The ways to make a token, by the numbers that the kernel gives. The first ones are the kinds themselves.
 * After them comes one for each rule that has a `value` or `type` function.
 */
export class Recipes {
  readonly kinds: readonly string[];
  /** For each rule, its recipe. */
  readonly ofRule: readonly number[];
  /** For each recipe, the name of its kind. */
  readonly names: string[] = [];
  /** For each recipe, the index of its kind. */
  readonly kindIndices: number[] = [];
  /** For each recipe whose tokens all have the same text: that text. */
  readonly literals: (string | undefined)[] = [];
  /** The first rule with a `type` function, whose kinds are not all among `kinds`. */
  readonly openEnded: CheckedRule | undefined;
  private readonly callbacks: (RuleActions | undefined)[] = [];

  constructor(rules: readonly CheckedRule[]) {
    const giving = rules.filter(({ actions }) => !actions.skip);
    const indices = new Map<string, number>();
    for (const rule of giving) {
      const known = indices.get(rule.kind);
      if (known === undefined) indices.set(rule.kind, this.add(rule, indices.size, undefined));
      else if (this.literals[known] !== rule.literal) this.literals[known] = undefined;
    }
    this.kinds = [...indices.keys()];
    this.openEnded = giving.find(({ actions }) => actions.type !== undefined);
    this.ofRule = rules.map((rule) => {
      if (rule.actions.skip) return SKIPPED;
      const index = indices.get(rule.kind) as number;
      return hasCallback(rule.actions) ? this.add(rule, index, rule.actions) : index;
    });
  }

  get hasCallbacks(): boolean {
    return this.names.length > this.kinds.length;
  }

  /**
   * Makes a token on demand, to be dropped soon. It has its own literal, apart from `Locator.token`: once tokens from
   * a literal have been kept, V8 allocates all later ones with the old objects, which halves the speed of a loop.
   */
  make<K extends string>(recipe: number, locator: Locator, from: number, to: number): Token<K> {
    const text = this.literals[recipe] ?? locator.text.slice(from, to);
    const { index, line, column } = locator.visit(from);
    const token = {
      kind: this.names[recipe] as K,
      text,
      start: index,
      end: index + locator.sizeOf(from, to),
      line,
      column,
    };
    return recipe < this.kinds.length ? token : this.finish(token, recipe);
  }

  /** Runs a recipe's functions, if it has any, on a token that nobody has seen yet. */
  finish<K extends string>(token: Token<K>, recipe: number): Token<K> {
    const actions = this.callbacks[recipe];
    if (actions === undefined) return token;
    const draft: { kind: string; value?: unknown } = token;
    if (actions.type) draft.kind = actions.type(token.text) || token.kind;
    if (actions.value) draft.value = actions.value(token.text);
    return token;
  }

  private add({ kind, literal, refuse }: CheckedRule, kindIndex: number, callbacks: RuleActions | undefined): number {
    if (this.names.length === MAX_RECIPES) {
      refuse(`takes the lexer past ${MAX_RECIPES} kinds`, "give several words one kind");
    }
    this.kindIndices.push(kindIndex);
    this.literals.push(literal);
    this.callbacks.push(callbacks);
    return this.names.push(kind) - 1;
  }
}
