import type { ScannerOptions } from "../scanner/cursor.js";
import type { Scanner } from "../scanner/scanner.js";

/** A literal, a regular expression, or any of a list of these. */
export type Match = string | RegExp | readonly (string | RegExp)[];

/** What happens after a rule has matched. A rule has at most one of `push`, `pop` and `next`. */
export interface RuleActions {
  /** The kind of its tokens, in place of the rule's name. */
  readonly kind?: string;
  /** Gives the token a `value`, made from its text. */
  readonly value?: (text: string) => unknown;
  /** Gives the token another kind, or nothing to keep its own, as in moo. `keywords` is faster. */
  readonly type?: (text: string) => string | undefined;
  /** Drops the token. */
  readonly skip?: boolean;
  /** Enters a mode, and remembers the current one. The first mode is `"main"`. */
  readonly push?: string;
  /** Returns to the mode before the last `push`. */
  readonly pop?: boolean | 1;
  /** Replaces the current mode. */
  readonly next?: string;
  /** Marks the lexer's rules as moo's, in which `^` and `$` match at every line. Lines are counted without it too. */
  readonly lineBreaks?: boolean;
}

export interface PatternRule extends RuleActions {
  readonly match: Match;
  /** Matches that get another kind: each its own, or by kind. The rule's `i` flag and actions hold for them too. */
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

/** A default rule that takes all the text up to where another rule matches. */
export interface FallbackRule extends RuleActions {
  readonly fallback: true;
}

/** A default rule that takes the rest of the input, as in moo. With `match`, it is a pattern rule as well. */
export interface ErrorRule extends RuleActions {
  readonly error: true;
  readonly match?: Match;
}

export type SingleRule = Match | PatternRule | FunctionRule | DefaultRule | FallbackRule | ErrorRule;

/** A rule, or several that give one kind. */
export type Rule = SingleRule | readonly SingleRule[];

/** Rules by the kind of token they make. The longest match wins, and then the rule listed first. */
export type Rules = { readonly [kind: string]: Rule };

export type Modes = { readonly [mode: string]: Rules };

export interface LexerOptions<M extends Modes = Modes> extends ScannerOptions {
  /** More sets of rules, which `push` and `next` name. `maxDepth` bounds the stack of modes. */
  readonly modes?: M;
  /** The mode in which every input starts. The default is `"main"`. */
  readonly start?: string;
  /** Gets each rule that can never match. By default its message goes to `console.warn`. */
  readonly onWarning?: (warning: TypeError) => void;
}

type KeywordKinds<R> = R extends { readonly keywords: infer Words }
  ? Words extends readonly string[]
    ? Words[number]
    : keyof Words & string
  : never;

type ComputedKinds<R> = R extends { readonly type: (text: string) => infer Kind } ? Kind & string : never;

type KindsOfRule<Name, R> = R extends { readonly skip: true }
  ? never
  : (R extends { readonly kind: infer Kind extends string } ? Kind : Name) | KeywordKinds<R> | ComputedKinds<R>;

/** The union of the kinds that a set of rules can give. */
export type KindOf<R> = {
  [Name in keyof R & string]: KindsOfRule<Name, R[Name] extends readonly (infer Each)[] ? Each : R[Name]>;
}[keyof R & string];
