import { checkOptions, isListOf, type OptionRule, optionError } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import type { Position } from "../../errors/position.js";
import type { Kind, Token } from "../token.js";
import { emptyTokenAt, endOf, type Origin, originOf, placeOfToken } from "./origin.js";

/** The kinds of token that make up a layout. */
export interface IndentationOptions<K extends Kind = string> {
  /** A line end. */
  readonly newline: K;
  /** Blanks, which are dropped. If the lexer skips them instead, columns are compared, and a tab counts as one. */
  readonly space?: K;
  /** Brackets, between which lines are joined. */
  readonly open?: readonly K[];
  readonly close?: readonly K[];
}

type Laid<K extends Kind> = Token<K | "indent" | "dedent">;

const isKind = (value: unknown): boolean => typeof value === "string" || typeof value === "number";
const KIND: OptionRule = ["a kind of token", isKind];
const KINDS: OptionRule = ["a list of kinds", (value) => isListOf(value, isKind)];

function startOf({ start, line, column }: Token<Kind>): Position {
  return { index: start, line, column };
}

/** The characters before a token on its line. A byte order mark is none of them. */
function widthBefore({ line, column }: Token<Kind>, origin: Origin | undefined): number {
  return line === 1 && column > 1 && origin?.excerptAt(0)?.startsWith("\ufeff") ? column - 2 : column - 1;
}

/** The indentations of the open blocks. Each starts with the one before, so tabs need no width. */
class Blocks {
  private readonly indentations = [""];
  private readonly origin: Origin | undefined;

  constructor(origin: Origin | undefined) {
    this.origin = origin;
  }

  /** The tokens that go before `first`, which starts a line. */
  enter(indentation: string, first: Token<Kind>): Token<"indent" | "dedent">[] {
    const { indentations } = this;
    const current = indentations[indentations.length - 1];
    if (indentation.length > current.length && indentation.startsWith(current)) {
      indentations.push(indentation);
      return [emptyTokenAt("indent", startOf(first))];
    }
    const level = indentations.lastIndexOf(indentation);
    if (level >= 0) return this.closeTo(level, startOf(first));
    const remedy = current.startsWith(indentation)
      ? "line it up with one"
      : "use the same tabs and spaces as the lines before";
    const place = placeOfToken(first, this.origin);
    throw new ParseError("bad-indentation", place, "the indentation is that of no open block", remedy);
  }

  closeTo(level: number, position: Position): Token<"dedent">[] {
    return this.indentations.splice(level + 1).map(() => emptyTokenAt("dedent", position));
  }
}

function* layOut<K extends Kind>(
  tokens: Iterable<Token<K>>,
  { newline, space, open = [], close = [] }: IndentationOptions<K>,
): Generator<Laid<K>, undefined> {
  const origin = originOf(tokens, undefined);
  const blocks = new Blocks(origin);
  let brackets = 0;
  let isInLine = false;
  let blanks: string | undefined;
  let last: Token<K> | undefined;
  for (const token of tokens) {
    last = token;
    if (token.kind === space) {
      if (!isInLine) blanks ??= widthBefore(token, origin) === 0 ? token.text : "";
    } else if (token.kind !== newline) {
      if (!isInLine) yield* blocks.enter(blanks ?? " ".repeat(widthBefore(token, origin)), token);
      isInLine = true;
      if (open.includes(token.kind)) brackets++;
      else if (brackets > 0 && close.includes(token.kind)) brackets--;
      yield token;
    } else if (brackets === 0) {
      if (isInLine) yield token;
      isInLine = false;
      blanks = undefined;
    }
  }
  if (last === undefined) return;
  if (isInLine && brackets === 0) yield emptyTokenAt(newline, endOf(last));
  yield* blocks.closeTo(0, endOf(last));
}

/**
 * Adds an empty `"indent"` token where a block opens and a `"dedent"` where it closes, as Python does. Each line
 * that holds a token ends in one `newline`, the last line too. Blank lines give nothing.
 *
 * @example
 * const lexer = createLexer({ name: /\w+/, space: /[ \t]+/, newline: /\r?\n/ });
 * [...withIndentation(lexer.tokens("a\n b"), { newline: "newline", space: "space" })].map((token) => token.kind);
 * // ["name", "newline", "indent", "name", "newline", "dedent"]
 * @throws {ParseError} `bad-indentation` at a line that lines up with no open block.
 */
export function withIndentation<K extends Kind, Named extends K>(
  tokens: Iterable<Token<K>>,
  options: IndentationOptions<Named>,
): IterableIterator<Token<K | "indent" | "dedent">> {
  if (typeof tokens?.[Symbol.iterator] !== "function") throw optionError("tokens", "an iterable of tokens", tokens);
  checkOptions(options, { newline: KIND, space: KIND, open: KINDS, close: KINDS });
  if (options.newline === undefined) throw optionError("newline", KIND[0], undefined);
  return Object.assign(layOut<K>(tokens, options), { cursor: "cursor" in tokens ? tokens.cursor : tokens });
}
