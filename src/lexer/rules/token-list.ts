import type { Matches } from "../../engine/lexer-kernel.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Token } from "../token.js";
import type { Program } from "./compile.js";
import type { Sink } from "./run.js";

/** Makes token objects. */
export class TokenList<K extends string> implements Sink {
  private tokens: Token<K>[] = [];
  private readonly kinds: readonly K[];
  private readonly literals: readonly (string | undefined)[];

  constructor({ kinds, literals }: Program) {
    this.kinds = kinds as readonly K[];
    this.literals = literals;
  }

  addAll(scanner: Scanner, { kinds, starts, ends, count }: Matches): void {
    for (let i = 0; i < count; i++) this.add(scanner, kinds[i], starts[i], ends[i]);
  }

  add(scanner: Scanner, kind: number, from: number, to: number): void {
    const text = this.literals[kind] ?? scanner.buffer.slice(from, to);
    this.tokens.push(scanner.locate().token(this.kinds[kind], text, from, to));
  }

  /** Gives the tokens made since the last call, if there are any. */
  take(): Token<K>[] | undefined {
    const { tokens } = this;
    if (tokens.length === 0) return undefined;
    this.tokens = [];
    return tokens;
  }
}
