// What the readers of nginx's and Apache's formats both give.
import type { Key } from "./grammar.js";

export interface Variable extends Key {
  /** How many spaces its value has as a rule. */
  readonly spaces?: number;
  /** Its value may be a list, with spaces between the items. */
  readonly isList?: boolean;
  /** What its value starts with, unless it is empty. */
  readonly opener?: string;
  readonly isOnlyOpener?: boolean;
}

export interface FormatParts {
  /** Literals and variables, in order. */
  readonly parts: readonly (string | Variable)[];
  /** Whether the server writes values with backslash escapes. */
  readonly isEscaped: boolean;
}

export function wrongFormat(problem: string): TypeError {
  return new TypeError(`logFormat cannot be used: ${problem}`);
}

/** The text of a quoted string in a server's configuration. */
export function unescaped(source: string): string {
  return source.replace(/\\(["'\\tn])/g, (_, char) => (char === "t" ? "\t" : char === "n" ? "\n" : char));
}
