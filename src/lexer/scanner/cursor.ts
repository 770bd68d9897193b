import { checkOptions, type OptionRule, oneOf, POSITIVE } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { type Place, type Position, START } from "../../errors/position.js";
import { EOF } from "../chars.js";
import { type DecodeOptions, Decoder, isInput } from "../input/decoder.js";
import { Feed, type Source, STARVED } from "../input/feed.js";
import { Locator } from "../input/locator.js";
import { Tracker } from "../input/tracker.js";
import {
  checkDistance,
  DEFAULT_MAX_DEPTH,
  type DepthOptions,
  MAX_IDLE_STEPS,
  readPastEnd,
  tooDeep,
} from "../limits.js";
import type { Kind, Token } from "../token.js";

export interface ScannerOptions extends DecodeOptions, DepthOptions {
  /** In chunked input, an unfinished token of more code units is a `too-large` error. The default is 64 Mi. */
  readonly maxTokenSize?: number;
}

export const SCANNER_OPTIONS: Readonly<Record<keyof ScannerOptions, OptionRule>> = {
  invalidBytes: /* @__PURE__ */ oneOf("error", "latin1"),
  maxDepth: POSITIVE,
  maxTokenSize: POSITIVE,
};

const DEFAULT_MAX_TOKEN_SIZE = 64 * 2 ** 20;

/** Text kept before the current token when chunks are dropped, for excerpts and short steps back. */
const KEPT_CONTEXT = 64;

/**
 * The part of a `Scanner` that moves over text and knows where it is. Its offsets count code units of the
 * decoded text; tokens, positions and errors count the input's own units.
 */
export class Cursor {
  /** @internal The text in memory: all of it, unless the input comes in chunks. */
  buffer = "";
  /** @internal The next unit to read, in `buffer`. */
  at = 0;
  /** @internal The current token's start, in `buffer`. */
  from = 0;
  /** @internal The offset of `buffer` in the whole text. */
  base = 0;
  /** @internal */
  bufferOrigin: Position = START;
  /** @internal */
  inputDecoder: Decoder | undefined = undefined;
  /** @internal */
  feed: Feed | undefined = undefined;
  /** @internal The text from this offset on is kept, wherever the current token starts. */
  pinned: number | undefined = undefined;
  /** How many levels `enter` has opened. */
  depth = 0;
  /** How many levels it may open. */
  readonly maxDepth: number;
  private readonly maxTokenSize: number;
  private bufferLocator: Locator | undefined = undefined;
  private readsOfEnd = 0;

  /** @throws {ParseError} `invalid-utf8`; for chunks, when reading gets there. */
  constructor(source: Source, options?: ScannerOptions) {
    if (options !== undefined) checkOptions(options, SCANNER_OPTIONS);
    this.maxDepth = options?.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.maxTokenSize = options?.maxTokenSize ?? DEFAULT_MAX_TOKEN_SIZE;
    if (typeof source === "string") {
      this.buffer = source;
      return;
    }
    this.inputDecoder = new Decoder(options);
    if (isInput(source)) {
      this.buffer = this.inputDecoder.end(source);
      this.checkBytes();
    } else {
      this.feed = new Feed(source, this.inputDecoder);
    }
  }

  /** The offset of the next character. */
  get offset(): number {
    return this.base + this.at;
  }

  /** The offset at which the current token starts. */
  get start(): number {
    return this.base + this.from;
  }

  /** The text consumed since the last `ignore`, `take` or `token`. */
  get text(): string {
    return this.buffer.slice(this.from, this.at);
  }

  /** Is all the input consumed? */
  get done(): boolean {
    return this.at >= this.buffer.length && !this.refill();
  }

  /** The position of the next character. */
  get position(): Position {
    return this.positionAt(this.offset);
  }

  /** The next code point, or `EOF`. */
  peek(): number {
    const { buffer, at } = this;
    if (at < buffer.length) {
      const unit = buffer.charCodeAt(at);
      if (unit < 0xd800) return unit;
    }
    return this.peekAt(0);
  }

  /**
   * The code point `ahead` characters after the next one, or `EOF`.
   *
   * @throws {RangeError} unless `ahead` is a whole number from 0. To look back, use `backup` or `slice`.
   */
  peekAt(ahead: number): number {
    checkDistance(ahead);
    for (let distance = 0, left = ahead; ; left--) {
      if (this.at + distance >= this.buffer.length && !this.refill()) return EOF;
      const char = this.buffer.codePointAt(this.at + distance) as number;
      if (left <= 0) return char;
      distance += char > 0xffff ? 2 : 1;
    }
  }

  /**
   * Consumes the next code point and gives it, or gives `EOF`.
   *
   * @throws {ParseError} `unexpected-end` when a loop goes on reading the end.
   */
  next(): number {
    const char = this.peek();
    if (char >= 0) this.at += char > 0xffff ? 2 : 1;
    else if (++this.readsOfEnd > MAX_IDLE_STEPS) throw readPastEnd(this.placeAt(this.offset));
    return char;
  }

  /** Undoes a `next`, as often as wanted. False at the start of the input. */
  backup(): boolean {
    if (this.readsOfEnd > 0) {
      this.readsOfEnd--;
      return true;
    }
    if (this.offset === 0) return false;
    const isPair = this.at > 1 && (this.buffer.codePointAt(this.at - 2) as number) > 0xffff;
    this.reset(this.offset - (isPair ? 2 : 1));
    return true;
  }

  /** A place for `reset` to return to: the current offset. */
  mark(): number {
    return this.base + this.at;
  }

  /**
   * Moves to an offset, back or forward.
   *
   * @throws {RangeError} outside the text. Of chunked input, only the current token is sure to be held.
   */
  reset(offset: number): void {
    this.at = this.held(offset);
    if (this.at < this.from) this.from = this.at;
    this.readsOfEnd = 0;
  }

  /** The text between two offsets. */
  slice(from: number, to: number = this.offset): string {
    return this.buffer.slice(this.held(from), this.held(to));
  }

  /** Drops the text so far, and starts the next token here. */
  ignore(): void {
    this.from = this.at;
  }

  /** Gives the text so far, and starts the next token here. */
  take(): string {
    const { text } = this;
    this.from = this.at;
    return text;
  }

  /** Makes a token of the text so far, and starts the next one here. */
  token<K extends Kind>(kind: K): Token<K> {
    const { from, at } = this;
    return this.locate().token(kind, this.take(), from, at);
  }

  /** The position of an offset. Lines are counted only when asked for, and only once. */
  positionAt(offset: number): Position {
    return this.locate().positionAt(this.held(offset));
  }

  /** The position of an offset, with an excerpt. */
  placeAt(offset: number): Place {
    return this.locate().placeAt(this.held(offset));
  }

  /** Makes an error at `offset`, which by default is the current token's start. */
  error(code: string, problem: string, remedy: string, offset: number = this.start): ParseError {
    return new ParseError(code, this.placeAt(offset), problem, remedy);
  }

  /** Throws what `error` makes. */
  fail(code: string, problem = code.replaceAll("-", " "), remedy = "correct the input", offset = this.start): never {
    throw this.error(code, problem, remedy, offset);
  }

  /**
   * Opens a level of nesting. Call it before recursing, and `leave` after.
   *
   * @throws {ParseError} `too-deep` past `maxDepth`.
   */
  enter(): void {
    if (this.depth >= this.maxDepth) throw tooDeep(this.placeAt(this.offset), this.maxDepth);
    this.depth++;
  }

  /** Closes a level of nesting. */
  leave(): void {
    this.depth--;
  }

  /** @internal Adds text to the buffer, whose indices then change. False at the end of the input. */
  refill(): boolean {
    if (this.feed === undefined) return false;
    const text = this.feed.take(this.checkTokenSize());
    if (text === "") this.checkBytes();
    else this.append(text);
    return text !== "";
  }

  /** @internal */
  async awaitRefill(): Promise<void> {
    const text = await this.feed?.wait(this.checkTokenSize());
    if (text) this.append(text);
  }

  /** @internal A user's code may have caught the signal that text ran out, and gone on with a wrong answer. */
  checkFed(): void {
    if (this.feed?.isStarved) throw STARVED;
  }

  /** @internal */
  locate(): Locator {
    this.bufferLocator ??= new Locator(this.buffer, this.bufferOrigin, this.base, this.inputDecoder);
    return this.bufferLocator;
  }

  private firstKept(): number {
    return this.pinned === undefined ? this.from : Math.min(this.from, this.pinned - this.base);
  }

  /** Gives the size of the unfinished token. */
  private checkTokenSize(): number {
    const size = this.buffer.length - this.firstKept();
    if (size <= this.maxTokenSize) return size;
    const problem = `a token is longer than ${this.maxTokenSize} characters`;
    throw this.error("too-large", problem, "close it, or raise maxTokenSize", this.base + this.firstKept());
  }

  private append(text: string): void {
    const { buffer } = this;
    let dropped = Math.max(0, this.firstKept() - KEPT_CONTEXT);
    if (dropped > 0 && (buffer.codePointAt(dropped - 1) as number) > 0xffff) dropped--;
    if (dropped > 0) {
      const tracker = new Tracker(buffer, this.bufferOrigin, this.base, this.inputDecoder);
      tracker.moveTo(dropped);
      this.bufferOrigin = { index: tracker.index, line: tracker.line, column: tracker.column };
    }
    // Unlike +, join gives a flat string, which is faster to read.
    this.buffer = [buffer.slice(dropped), text].join("");
    this.bufferLocator = undefined;
    this.base += dropped;
    this.at -= dropped;
    this.from -= dropped;
  }

  private checkBytes(): void {
    if (this.inputDecoder?.badByte !== undefined)
      throw this.inputDecoder.badByteError(this.locate().placeAt(this.buffer.length));
  }

  private held(offset: number): number {
    const at = offset - this.base;
    if (at >= 0 && at <= this.buffer.length) return at;
    throw new RangeError(
      `offset ${offset} is outside the text held, ${this.base} to ${this.base + this.buffer.length}`,
    );
  }
}
