import { lexerKernel, type Matches } from "../../engine/lexer-kernel.js";
import { WINDOW } from "../../engine/lexer-layout.js";
import { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import { describeChar } from "../chars.js";
import { NO_RULE } from "../dfa/subsets.js";
import type { Source } from "../input/feed.js";
import { tooDeep } from "../limits.js";
import type { ScannerOptions } from "../scanner/cursor.js";
import { Scanner } from "../scanner/scanner.js";
import { type CompiledMode, type CompiledRule, type Program, SKIPPED } from "./compile.js";
import { Matcher } from "./matcher.js";

/** Takes tokens, in order. Offsets are indices into the scanner's buffer. */
export interface Sink {
  addAll(scanner: Scanner, matches: Matches): void;
  add(scanner: Scanner, kind: number, start: number, end: number): void;
}

/** A function rule that lexes takes the window away, and may soon do so again. So little is copied back. */
const RELOAD_SIZE = 1024;

let lastTicket = 0;

/** One lexer's way through one input. The kernel takes every token that it can, and the rest are taken here. */
export class Run {
  readonly scanner: Scanner;
  private readonly program: Program;
  private readonly matcher: Matcher;
  private readonly outerModes: CompiledMode[] = [];
  private mode: CompiledMode;

  constructor(program: Program, source: Source, options: ScannerOptions | undefined) {
    this.scanner = new Scanner(source, options);
    this.program = program;
    this.matcher = new Matcher(program);
    this.mode = program.modes[0];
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
        const matches = kernel.lex(program, this.mode.kernelStart, buffer, scanner.at, size, ticket);
        if (matches.count > 0) sink.addAll(scanner, matches);
        scanner.at = matches.reached;
        size = RELOAD_SIZE;
      }
      this.takeOne(sink);
    } while (scanner.offset < stop && scanner.base + scanner.buffer.length === base + buffer.length);
    return true;
  }

  /** Changes nothing until the token is certain, so that it can be tried again when more text has come. */
  private takeOne(sink: Sink): void {
    const { scanner, matcher, mode, program } = this;
    const start = scanner.offset;
    scanner.pinned = start;
    scanner.ignore();
    matcher.match(scanner, mode.start);
    let { rule, end } = matcher;
    const functions = mode.functionsByClass[program.alphabet.classOf(scanner.peek())];
    for (let i = 0; functions !== undefined && i < functions.length; i++) {
      const reached = this.call(functions[i], start);
      if (reached > end || (reached === end && functions[i] < rule)) [rule, end] = [functions[i], reached];
    }
    if (rule === NO_RULE && mode.defaultFunction !== NO_RULE) {
      rule = mode.defaultFunction;
      end = this.call(rule, start);
    }
    if (end <= start) throw this.noMatch(start);
    const compiled = program.rules[rule];
    if (compiled.action !== undefined) this.changeMode(compiled, start, end);
    if (compiled.kind !== SKIPPED) sink.add(scanner, compiled.kind, start - scanner.base, end - scanner.base);
    scanner.reset(end);
    scanner.ignore();
  }

  /** The end of a function rule's match, which is `start` if it has none. */
  private call(rule: number, start: number): number {
    const { scanner } = this;
    const found = this.program.rules[rule].scan?.(scanner);
    if (typeof found !== "boolean") throw new TypeError(`a rule's scan must return true or false, not ${typeof found}`);
    scanner.checkFed();
    const end = found ? scanner.offset : start;
    scanner.reset(start);
    scanner.ignore();
    return end;
  }

  private changeMode({ action, target }: CompiledRule, start: number, end: number): void {
    const { scanner, outerModes } = this;
    if (action === "push") {
      if (outerModes.length >= scanner.maxDepth) throw tooDeep(scanner.placeAt(start), scanner.maxDepth);
      outerModes.push(this.mode);
    }
    const mode = action === "pop" ? outerModes.pop() : this.program.modes[target];
    if (mode === undefined) {
      throw scanner.error(
        "missing-open",
        `${quoted(scanner.slice(start, end))} closes nothing`,
        "remove it, or add its opener",
      );
    }
    this.mode = mode;
  }

  private noMatch(start: number): ParseError {
    const { scanner, matcher } = this;
    const first = describeChar(scanner.peek());
    if (matcher.reach === start)
      return scanner.error("unexpected-char", `unexpected ${first}`, "remove it, or add a rule for it");
    // A noted dead end stops a search early, so the cause is found by one that knows of none.
    const search = new Matcher(this.program);
    search.match(scanner, this.mode.start);
    const begun = quoted(scanner.slice(start, search.reach));
    const place = scanner.placeAt(start);
    scanner.reset(search.reach);
    const code = scanner.done ? "unexpected-end" : "unexpected-char";
    const problem = `${describeChar(scanner.peek())} cannot continue ${begun}, the token that starts`;
    return new ParseError(code, place, problem, "complete or correct that token");
  }
}
