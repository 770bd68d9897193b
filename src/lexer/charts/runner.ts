import { ParseError } from "../../errors/parse-error.js";
import { advance, excerptAt, type Place, type Position, START } from "../../errors/position.js";
import { describeChar, EOF } from "../chars.js";
import type { Input } from "../input/decoder.js";
import { Cursor } from "../scanner/cursor.js";
import { failed, feed, type State, type Terminal } from "./states.js";

/** `"running"` takes more input. `"unhandled"` has left a character over, which is an error if it was not the end. */
export type Status = "running" | "finished" | "unhandled" | "failed";

/** How `run` came out. */
export interface Result {
  readonly status: Status;
  /** How many characters were accepted. */
  readonly offset: number;
  /** The last live state. */
  readonly state: State;
  /** Present unless the chart succeeded, or is still running. */
  readonly error: ParseError | undefined;
  /** The character that stopped the chart, and up to 25 more. */
  readonly remaining: string;
}

const RECENT_SIZE = 1024;
const KEPT_CONTEXT = 64;
const REMAINING_SIZE = 26;

/** Drives a chart with characters as they come. */
export class Runner {
  status: Status = "running";
  /** How many characters were accepted. */
  offset = 0;
  /** The last live state. */
  state: State;
  /** Why the chart stopped, unless it succeeded. */
  error: ParseError | undefined = undefined;
  private recentText = "";
  private recentStart: Position = START;

  constructor(start: State) {
    if (typeof start !== "function") throw new TypeError("start must be a state");
    this.state = start;
  }

  /** Feeds a code point, or each character of a string. True while the chart is running. */
  feed(input: number | string): boolean {
    if (typeof input === "string") {
      for (const char of input) if (!this.feed(char.codePointAt(0) as number)) break;
    } else if (this.status === "running") {
      this.handle(input);
    }
    return this.status === "running";
  }

  /** Feeds the end. True if the chart has succeeded: it has finished, or it leaves the end unhandled. */
  end(): boolean {
    this.feed(EOF);
    return this.error === undefined;
  }

  /** @internal */
  placeOf(char: number): Place {
    const text = this.recentText + (char === EOF ? "" : String.fromCodePoint(char));
    return {
      ...advance(this.recentStart, text, 0, this.recentText.length),
      excerpt: excerptAt(text, this.recentText.length),
    };
  }

  private handle(char: number): void {
    const next = feed(this.state, char);
    if (typeof next === "function") {
      this.state = next;
      if (char === EOF) this.stop("failed", char, failed("unexpected-end", "the input ends too early", "complete it"));
      else this.remember(char);
    } else if (next) {
      if (next.type !== "finished" && next.type !== "failed") {
        throw new TypeError("a state must return a state, a terminal or nothing");
      }
      this.stop(next.type, char, next);
    } else {
      const leftOver = failed("unhandled-char", `unhandled character ${describeChar(char)}`, "remove it");
      this.stop("unhandled", char, char === EOF ? undefined : leftOver);
    }
  }

  private stop(status: Status, char: number, cause: Terminal | undefined): void {
    this.status = status;
    if (cause?.type === "failed")
      this.error = new ParseError(cause.code, this.placeOf(char), cause.problem, cause.remedy);
  }

  private remember(char: number): void {
    this.offset++;
    this.recentText += String.fromCodePoint(char);
    if (this.recentText.length < RECENT_SIZE) return;
    let dropped = this.recentText.length - KEPT_CONTEXT;
    if ((this.recentText.codePointAt(dropped - 1) as number) > 0xffff) dropped--;
    this.recentStart = advance(this.recentStart, this.recentText, 0, dropped);
    this.recentText = this.recentText.slice(dropped);
  }
}

/**
 * Feeds a whole input to a chart, and then, unless `end` is false, the end.
 *
 * @example
 * chart.run(chart.step(chart.atLeastOne(/\d/), chart.optional(/[a-z]/)), "12a3").error.index; // 3
 */
export function run(
  start: State,
  input: Input | Iterable<Input>,
  { end = true }: { readonly end?: boolean } = {},
): Result {
  const cursor = new Cursor(input);
  const runner = new Runner(start);
  runner.placeOf = () => cursor.placeAt(cursor.offset);
  while (!cursor.done && runner.feed(cursor.peek())) {
    cursor.next();
    cursor.ignore();
  }
  if (end) runner.end();
  for (let count = 0; count < REMAINING_SIZE; count++) cursor.next();
  const { status, offset, state, error } = runner;
  return { status, offset, state, error, remaining: cursor.text };
}
