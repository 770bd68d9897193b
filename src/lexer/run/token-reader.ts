import { COUNT, checkOptions, isListOf, type OptionRule, oneOf, POSITIVE } from "../../errors/options.js";
import { type Position, START } from "../../errors/position.js";
import type { LexerState, ReaderToken } from "../lexer-types.js";
import type { CompiledMode, Program } from "../rules/program.js";
import type { ScannerOptions } from "../scanner/cursor.js";
import { Scanner } from "../scanner/scanner.js";
import type { Token } from "../token.js";
import { type ModeStack, pushMode, Run } from "./run.js";
import { TokenIterator } from "./token-iterator.js";

function valueAsText(this: ReaderToken): string {
  return String(this.value);
}

function forReader<K extends string>(token: Token<K>): ReaderToken<K> {
  const { kind, text, start, end, line, column } = token;
  const value = "value" in token ? token.value : text;
  return { kind, text, start, end, line, column, type: kind, value, offset: start, col: column, toString: valueAsText };
}

function checkState(state: Partial<LexerState>, { modes }: Program): void {
  const mode = oneOf(...modes.map(({ name }) => name));
  const rules: Record<keyof LexerState, OptionRule> = {
    mode,
    stack: [`a list of modes, each ${mode[0]}`, (value) => isListOf(value, mode[1])],
    index: COUNT,
    line: POSITIVE,
    column: POSITIVE,
    before: ["at most one code unit", (value) => typeof value === "string" && value.length <= 1],
  };
  checkOptions(state, rules, "state.");
}

function originOf(text: string, { index, line, column, before }: LexerState): Position {
  // A CR that ended the text before was counted as a line end, and this LF must not count again.
  const splitsLineEnd = before === "\r" && column === 1 && text.startsWith("\n");
  return { index, line: splitsLineEnd ? line - 1 : line, column };
}

/** Reads one text a token at a time, and knows the state after each. */
export class TokenReader<K extends string> {
  private readonly before: string;
  private readonly run: Run;
  private readonly tokens: TokenIterator<K>;
  /** The modes and the offset in the text, after the token that was read last. */
  private modes: ModeStack;
  private offset = 0;

  constructor(
    program: Program,
    options: ScannerOptions | undefined,
    start: CompiledMode,
    text: string,
    saved: Partial<LexerState>,
  ) {
    if (typeof text !== "string") throw new TypeError("reset takes a string; tokens and stream read bytes and chunks");
    checkState(saved, program);
    const { mode = start.name, stack = [], before = "" } = saved;
    const { index = START.index, line = START.line, column = START.column } = saved;
    const scanner = new Scanner(text, options);
    scanner.bufferOrigin = originOf(text, { mode, stack, index, line, column, before });
    const named = (name: string): CompiledMode => program.modes.find((each) => each.name === name) as CompiledMode;
    this.modes = pushMode(stack.map(named).reduce<ModeStack | undefined>(pushMode, undefined), named(mode));
    this.before = before;
    this.run = new Run(program, scanner, this.modes, before);
    this.tokens = new TokenIterator(this.run, program.recipes);
  }

  next(): ReaderToken<K> | undefined {
    const { done, value: token } = this.tokens.next();
    const { scanner, modes } = this.run;
    this.modes = done ? modes : this.tokens.modes;
    this.offset = done ? scanner.offset : token.end - scanner.bufferOrigin.index;
    return done ? undefined : forReader(token);
  }

  save(): LexerState {
    const { scanner } = this.run;
    const stack: string[] = [];
    for (let { outer } = this.modes; outer !== undefined; outer = outer.outer) stack.push(outer.mode.name);
    const before = this.offset > 0 ? scanner.buffer[this.offset - 1] : this.before;
    return { mode: this.modes.mode.name, stack: stack.reverse(), ...scanner.positionAt(this.offset), before };
  }

  formatError(token: Token | undefined, message: string): string {
    const { scanner } = this.run;
    const at = token === undefined ? this.offset : token.start - scanner.bufferOrigin.index;
    const place = at >= 0 && at <= scanner.buffer.length ? scanner.placeAt(at) : undefined;
    const { line, column } = token ?? (place as Position);
    return `${message} at line ${line}, column ${column}${place ? `:\n${place.excerpt}` : ""}`;
  }
}
