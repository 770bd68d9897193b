import { optionError } from "../errors/options.js";
import { planFor } from "./plan.js";
import { readTokens } from "./tokens.js";

export interface Argument {
  readonly content: string;
  /** With `end`, the argument's source, quote marks and a leading backslash included. */
  readonly start: number;
  readonly end: number;
  readonly quoted: boolean;
  /** Whether it starts with a backslash. */
  readonly escaped: boolean;
}

function shifted(list: readonly Argument[], by: number): Argument[] {
  return list.map((argument) => ({ ...argument, start: argument.start + by, end: argument.end + by }));
}

/**
 * The arguments of one text, and a cursor that starts before the first. What is out of range gives `undefined`,
 * or `false` from a seek, and leaves the cursor alone. Iterating gives all arguments, wherever the cursor is.
 */
export class Arguments implements Iterable<Argument> {
  /** The text that the arguments' positions refer to. */
  readonly source: string;
  private readonly list: readonly Argument[];
  private cursor = -1;

  /** @internal */
  constructor(source: string, list: readonly Argument[]) {
    this.source = source;
    this.list = list;
  }

  get length(): number {
    return this.list.length;
  }

  /** Where the cursor is: -1 before the first argument. */
  get index(): number {
    return this.cursor;
  }

  [Symbol.iterator](): Iterator<Argument> {
    return this.list[Symbol.iterator]();
  }

  strings(): string[] {
    return this.list.map(({ content }) => content);
  }

  current(): Argument | undefined {
    return this.peekBy(0);
  }

  /** Moves to the following argument and gives it. */
  next(): Argument | undefined {
    return this.seekBy(1) ? this.current() : undefined;
  }

  /** Moves to the preceding argument and gives it. */
  previous(): Argument | undefined {
    return this.seekBy(-1) ? this.current() : undefined;
  }

  peek(): Argument | undefined {
    return this.peekBy(1);
  }

  peekBy(distance: number): Argument | undefined {
    return this.list[this.cursor + distance];
  }

  seek(index: number): boolean {
    if (!this.has(index)) return false;
    this.cursor = index;
    return true;
  }

  seekBy(distance: number): boolean {
    return this.seek(this.cursor + distance);
  }

  /** Moves the cursor back before the first argument. */
  reset(): void {
    this.cursor = -1;
  }

  /** The source text of one argument. */
  raw(index: number): string | undefined {
    return this.rawRange(index, index + 1);
  }

  rawBy(distance: number): string | undefined {
    return this.raw(this.cursor + distance);
  }

  /** The source text of the arguments from `from` up to but not including `to`, with its own spacing. */
  rawRange(from: number, to: number = this.length): string | undefined {
    if (!this.hasRange(from, to)) return undefined;
    return from === to ? "" : this.source.slice(this.list[from].start, this.list[to - 1].end);
  }

  /** A new list of the arguments from `from` up to but not including `to`, with its cursor at the start. */
  range(from: number, to: number = this.length): Arguments | undefined {
    const source = this.rawRange(from, to);
    if (source === undefined) return undefined;
    return new Arguments(source, shifted(this.list.slice(from, to), -this.list[from]?.start));
  }

  /** A new list of these arguments and then the other's. Their sources are joined by one space. */
  append(other: Arguments): Arguments {
    return new Arguments(`${this.source} ${other.source}`, [
      ...this.list,
      ...shifted(other.list, this.source.length + 1),
    ]);
  }

  /** @throws {ParseError} as `parseArguments` does. */
  appendString(text: string): Arguments {
    return this.append(parseArguments(text));
  }

  private has(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this.length;
  }

  private hasRange(from: number, to: number): boolean {
    return Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= this.length;
  }
}

/**
 * Reads a chat command: any Unicode space separates, and the quote marks of many languages group.
 *
 * @example
 * parseArguments("remind «buy milk» 5m").strings(); // ["remind", "buy milk", "5m"]
 * @throws {ParseError} `unclosed-quote` or `dangling-escape`.
 */
export function parseArguments(text: string): Arguments {
  if (typeof text !== "string") throw optionError("text", "a string", text);
  const tokens = readTokens(planFor({ dialect: "arguments" }), text);
  return new Arguments(
    text,
    tokens.map(({ value, start, end, quoted, escaped }) => ({ content: value, start, end, quoted, escaped })),
  );
}
