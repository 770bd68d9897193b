// What a line may look like, as data. Dissect patterns, pasted log formats and the built-in logs all become this.

/** A parsing expression: the first alternative that fits is taken, and nothing gives back what it took. */
export type Expression =
  /** A literal. */
  | string
  /** A sequence. */
  | readonly Expression[]
  | { readonly kind: "until"; readonly literal: string; readonly key: Key | undefined; readonly flags: number }
  | { readonly kind: "run"; readonly set: RegExp; readonly least: number; readonly most: number }
  | { readonly kind: "shape"; readonly shape: string }
  | { readonly kind: "word"; readonly words: readonly string[] }
  | { readonly kind: "column"; readonly column: number; readonly keepsWords: boolean }
  | { readonly kind: "capture"; readonly key: Key; readonly body: Expression }
  | { readonly kind: "either"; readonly choices: readonly Expression[] }
  | { readonly kind: "repeat" | "not" | "routine"; readonly body: Expression }
  | { readonly kind: "accept"; readonly last: Key | undefined }
  | { readonly kind: "rest" | "end" };

/** A value, or a piece of one. */
export interface Key {
  readonly name: string;
  /** The literal before it, which joins it to an earlier piece. Without one, a space does. */
  readonly joiner?: string;
}

export interface Grammar {
  readonly line: Expression;
  /** For each column, its pieces in the order in which they are joined. */
  readonly columns: readonly (readonly Key[])[];
  /** `Trait`s. */
  readonly traits: number;
  /** For each character that a backslash in a value escapes, its `Replacement`. */
  readonly escapes?: Readonly<Record<string, number>>;
  /** For a built-in log: its name, and the key that takes lines which precede every entry. */
  readonly log?: { readonly name: string; readonly orphans: Key };
}

export const REST: Expression = { kind: "rest" };
export const END: Expression = { kind: "end" };
const UNBOUNDED = 1 << 30;

/** Captures all up to `literal`, and moves past that. `flags` are `Seek`s. */
export function until(literal: string, key: Key | undefined, flags = 0): Expression {
  return { kind: "until", literal, key, flags };
}

/** Units of `set`. One that lets in more than ASCII must have no `most`, since bytes and code units count differently. */
export function run(set: RegExp, least = 1, most = UNBOUNDED): Expression {
  return { kind: "run", set, least, most };
}

/** At most 16 characters of ASCII, in which `#` is any digit. It takes one step. */
export function shape(text: string): Expression {
  return { kind: "shape", shape: text };
}

/** One of the words in `list`, which are in lower case with spaces between, in any case. */
export function word(list: string): Expression {
  return { kind: "word", words: list.split(" ") };
}

/** Captures do not nest, and do not repeat. */
export function capture(key: Key, ...body: Expression[]): Expression {
  return { kind: "capture", key, body };
}

export function either(...choices: Expression[]): Expression {
  return { kind: "either", choices };
}

export function optional(...body: Expression[]): Expression {
  return either(body, []);
}

/** Any number of times. The body must take something. */
export function repeat(...body: Expression[]): Expression {
  return { kind: "repeat", body };
}

export function not(...body: Expression[]): Expression {
  return { kind: "not", body };
}

/** For a large expression that is used in several places. A table holds it once. */
export function routine(...body: Expression[]): Expression {
  return { kind: "routine", body };
}

export function ahead(...body: Expression[]): Expression {
  return not(not(body));
}

/** The line fits, and further lines continue `last`. Without that, the line is no record. */
export function accept(last?: Key): Expression {
  return { kind: "accept", last };
}
