import { quoted } from "../errors/printable.js";

/** What tells tokens apart: usually a union of strings. */
export type Kind = string | number;

/** A piece of the input. Offsets count code units of a string and bytes of byte input. */
export interface Token<K extends Kind = string> {
  readonly kind: K;
  /** The exact source text. */
  readonly text: string;
  /** From 0. */
  readonly start: number;
  /** The offset just after the token. */
  readonly end: number;
  /** The line of its start, from 1. LF, CRLF and CR each end a line. */
  readonly line: number;
  /** The column of its start, from 1, in code points. */
  readonly column: number;
  /** What its rule's `value` function made of the text. Other tokens have none. */
  readonly value?: unknown;
}

/** Writes a position, token or error as `file:line:column`. */
export function formatPosition({ line, column }: { line: number; column: number }, file = "<input>"): string {
  return `${file}:${line}:${column}`;
}

/** Writes a token as `file:line:column: kind "text"`, safe to print. */
export function formatToken(token: Token<Kind>, file?: string): string {
  return `${formatPosition(token, file)}: ${token.kind} ${quoted(token.text)}`;
}
