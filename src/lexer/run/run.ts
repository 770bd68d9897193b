import { lexerKernel, type Matches } from "../../engine/lexer-kernel.js";
import { CELL_SIZE, WINDOW } from "../../engine/lexer-layout.js";
import { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import { type CharClass, describeChar } from "../chars.js";
import { tooDeep } from "../limits.js";
import { type CompiledMode, type CompiledRule, NO_RULE, type Program } from "../rules/program.js";
import { SKIPPED } from "../rules/recipes.js";
import type { Scanner } from "../scanner/scanner.js";
import { Matcher } from "./matcher.js";

/** Takes tokens, in order. Offsets are indices into the scanner's buffer. */
export interface Sink {
  addAll(scanner: Scanner, matches: Matches): void;
  add(scanner: Scanner, recipe: number, start: number, end: number): void;
}

/** The current mode, on those that `pop` returns to. It never changes, so keeping one saves the whole stack. */
export interface ModeStack {
  readonly mode: CompiledMode;
  readonly outer: ModeStack | undefined;
  readonly depth: number;
}

export function pushMode(outer: ModeStack | undefined, mode: CompiledMode): ModeStack {
  return { mode, outer, depth: outer === undefined ? 0 : outer.depth + 1 };
}

/** A function rule that lexes takes the window away, and may soon do so again. So little is copied back. */
const RELOAD_SIZE = 1024;

let lastTicket = 0;

/** One lexer's way through one input. The kernel takes every token that it can, and the rest are taken here. */
export class Run {
  readonly scanner: Scanner;
  modes: ModeStack;
  private readonly program: Program;
  private readonly matcher: Matcher;
  private readonly before: string;
  /** The end of the match that `longestMatch` found last. */
  private matchEnd = 0;

  /** `before` is the character before the scanner's text, if that continues another. */
  constructor(program: Program, scanner: Scanner, modes: ModeStack, before = "") {
    this.scanner = scanner;
    this.modes = modes;
    this.program = program;
    this.matcher = new Matcher(program, scanner);
    this.before = before;
  }

  /** Lexes about a window of text, and no further than the chunks at hand. False at the end of the input. */
  advance(sink: Sink): boolean {
    const { scanner, program, matcher } = this;
    const kernel = lexerKernel();
    scanner.pinned = scanner.offset;
    scanner.depth = 0;
    if (scanner.done) return false;
    const { buffer, base } = scanner;
    const ticket = ++lastTicket;
    const stop = Math.min(base + buffer.length, scanner.offset + WINDOW);
    let size = WINDOW;
    do {
      if (scanner.offset >= matcher.knownUntil) {
        const start = this.modes.mode.kernelStarts[this.context()] * CELL_SIZE;
        const matches = kernel.lex(program, start, buffer, scanner.at, size, ticket);
        scanner.at = matches.reached;
        if (matches.count > 0) sink.addAll(scanner, matches);
        size = RELOAD_SIZE;
      }
      this.takeOne(sink);
    } while (scanner.offset < stop && scanner.base + scanner.buffer.length === base + buffer.length);
    return true;
  }

  /** What `^` and `\b` know of the character before the scanner. */
  private context(): number {
    const { buffer, at } = this.scanner;
    const { contextOfClass, alphabet } = this.program;
    if (at === 0 && this.before === "") return 0;
    return contextOfClass[alphabet.classOf(at > 0 ? buffer.charCodeAt(at - 1) : this.before.charCodeAt(0))];
  }

  /** Changes nothing until the token is certain, so that it can be tried again when more text has come. */
  private takeOne(sink: Sink): void {
    const { scanner } = this;
    const { lastResort, starters } = this.modes.mode;
    const start = scanner.offset;
    scanner.pinned = start;
    let rule = this.longestMatch();
    let end = this.matchEnd;
    if (rule === NO_RULE && lastResort !== NO_RULE) {
      rule = lastResort;
      end = starters ? this.endOfFallback(starters) : this.call(rule);
    }
    if (end <= start) throw this.noMatch(start);
    const compiled = this.program.rules[rule];
    if (compiled.action !== undefined) this.modes = this.modesAfter(compiled, start, end);
    if (compiled.recipe !== SKIPPED) sink.add(scanner, compiled.recipe, start - scanner.base, end - scanner.base);
    scanner.reset(end);
    scanner.ignore();
  }

  /** The rule that wins at the scanner, which stays where it is. */
  private longestMatch(): number {
    const { scanner, matcher } = this;
    const { starts, functionsByClass } = this.modes.mode;
    scanner.ignore();
    matcher.match(starts[this.context()]);
    let { rule, end } = matcher;
    const functions = functionsByClass[this.program.alphabet.classOf(scanner.peek())];
    for (let i = 0; functions !== undefined && i < functions.length; i++) {
      const reached = this.call(functions[i]);
      if (reached > end || (reached === end && functions[i] < rule)) [rule, end] = [functions[i], reached];
    }
    this.matchEnd = end;
    return rule;
  }

  /** The end of a function rule's match, which is its start if it has none. */
  private call(rule: number): number {
    const { scanner } = this;
    const start = scanner.offset;
    const found = this.program.rules[rule].scan?.(scanner);
    if (typeof found !== "boolean") throw new TypeError(`a rule's scan must return true or false, not ${typeof found}`);
    scanner.checkFed();
    return this.returnTo(start, found ? scanner.offset : start);
  }

  private endOfFallback(starters: CharClass): number {
    const { scanner } = this;
    const start = scanner.offset;
    do {
      scanner.next();
      scanner.exceptRun(starters);
    } while (!scanner.done && this.longestMatch() === NO_RULE);
    return this.returnTo(start, scanner.offset);
  }

  private returnTo(start: number, end: number): number {
    this.scanner.reset(start);
    this.scanner.ignore();
    return end;
  }

  private modesAfter({ action, target }: CompiledRule, start: number, end: number): ModeStack {
    const { scanner, modes } = this;
    if (action === "next") return pushMode(modes.outer, this.program.modes[target]);
    if (action === "push") {
      if (modes.depth >= scanner.maxDepth) throw tooDeep(scanner.placeAt(start), scanner.maxDepth);
      return pushMode(modes, this.program.modes[target]);
    }
    if (modes.outer !== undefined) return modes.outer;
    const problem = `${quoted(scanner.slice(start, end))} closes nothing`;
    throw scanner.error("missing-open", problem, "remove it, or add its opener");
  }

  private noMatch(start: number): ParseError {
    const { scanner } = this;
    const first = describeChar(scanner.peek());
    if (this.matcher.reach === start) {
      return scanner.error("unexpected-char", `unexpected ${first}`, "remove it, or add a rule for it");
    }
    // A noted dead end stops a search early, so the cause is found by one that knows of none.
    const search = new Matcher(this.program, scanner);
    search.match(this.modes.mode.starts[this.context()]);
    const begun = quoted(scanner.slice(start, search.reach));
    const place = scanner.placeAt(start);
    scanner.reset(search.reach);
    const code = scanner.done ? "unexpected-end" : "unexpected-char";
    const problem = `${describeChar(scanner.peek())} cannot continue ${begun}, the token that starts`;
    return new ParseError(code, place, problem, "complete or correct that token");
  }
}
