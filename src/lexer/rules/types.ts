import type { ScannerOptions } from "../scanner/cursor.js";
import type { Scanner } from "../scanner/scanner.js";

/** A literal, a regular expression, or any of a list of these. */
export type Match = string | RegExp | readonly (string | RegExp)[];

/** What happens after a rule has matched. A rule has at most one of `push`, `pop` and `next`. */
export interface RuleActions {
  /** Drops the token. */
  readonly skip?: boolean;
  /** Enters a mode, and remembers the current one. The first mode is `"main"`. */
  readonly push?: string;
  /** Returns to the mode before the last `push`. */
  readonly pop?: boolean;
  /** Replaces the current mode. */
  readonly next?: string;
}

export interface PatternRule extends RuleActions {
  readonly match: Match;
  /** Matches that get another kind: each its own, or by kind. The rule's actions hold for them too. */
  readonly keywords?: readonly string[] | { readonly [kind: string]: string | readonly string[] };
}

export interface FunctionRule extends RuleActions {
  /** The characters that the token may start with, or a pattern for one character. */
  readonly first: string | RegExp;
  /** Starts before the first character, consumes the token, and says whether there was one. */
  scan(scanner: Scanner): boolean;
}

/** Applies where no other rule of its mode does. It takes one character, or what `scan` consumes. */
export interface DefaultRule extends RuleActions {
  readonly default: true;
  scan?(scanner: Scanner): boolean;
}

export type Rule = Match | PatternRule | FunctionRule | DefaultRule;

/** Rules by the kind of token they make. The longest match wins, and then the rule listed first. */
export type Rules = { readonly [kind: string]: Rule };

export type Modes = { readonly [mode: string]: Rules };

export interface LexerOptions<M extends Modes = Modes> extends ScannerOptions {
  /** More sets of rules, which `push` and `next` name. `maxDepth` bounds the stack of modes. */
  readonly modes?: M;
}

type KeywordKinds<R> = R extends { readonly keywords: infer Words }
  ? Words extends readonly string[]
    ? Words[number]
    : keyof Words & string
  : never;

/** The union of the kinds that a set of rules can give. */
export type KindOf<R> = {
  [Name in keyof R & string]: R[Name] extends { readonly skip: true } ? never : Name | KeywordKinds<R[Name]>;
}[keyof R & string];
