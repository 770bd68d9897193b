import type { Place } from "./position.js";
import { printable } from "./printable.js";

/** Input that cannot be read: a stable `code` for programs, and a place, cause and remedy for people. */
export class ParseError extends SyntaxError {
  override readonly name: string = "ParseError";
  readonly code: string;
  /** From 0: code units of a string, bytes of byte input. */
  readonly index: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** Part of the line, safe to print, and under it a line with a caret. */
  readonly excerpt: string;
  /** What is wrong, without the place. */
  readonly problem: string;
  /** What to do about it. */
  readonly remedy: string;
  /** The text of the bad record, where records are read. */
  declare raw?: string;
  /** What a `schema` found, for the code `"schema"`. */
  declare issues?: readonly { readonly message: string; readonly path?: readonly unknown[] | undefined }[];

  constructor(code: string, place: Place, problem: string, remedy: string, options?: ErrorOptions) {
    super(`${problem} at line ${place.line}, column ${place.column}; ${remedy}`, options);
    this.code = code;
    this.index = place.index;
    this.line = place.line;
    this.column = place.column;
    this.excerpt = place.excerpt;
    this.problem = problem;
    this.remedy = remedy;
  }
}

/** A `ParseError` about one character. */
export class InvalidCharError extends ParseError {
  override readonly name: string = "InvalidCharError";
  readonly char: string;

  constructor(code: string, place: Place, char: string, reason: string, remedy: string, options?: ErrorOptions) {
    // An error with a cause keeps that cause's words at its front.
    const opening = options ? "" : `invalid character '${printable(char)}' at index ${place.index}: `;
    super(code, place, opening + reason, remedy, options);
    this.char = char;
  }
}
