import { ParseError } from "../../errors/parse-error.js";
import { type Place, type Position, START } from "../../errors/position.js";
import { EOF } from "../chars.js";
import { type DecodeOptions, Decoder, type Input, isInput } from "../input/decoder.js";
import { Locator } from "../input/locator.js";
import { type DepthOptions, MAX_IDLE_STEPS, maxDepthOf, readPastEnd, tooDeep } from "../limits.js";
import type { Kind, Token } from "../token.js";

export interface ScannerOptions extends DecodeOptions, DepthOptions {}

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
  origin: Position = START;
  /** @internal */
  decoder: Decoder | undefined = undefined;
  /** @internal Gives more text, or `undefined` at the end. */
  supply: (() => string | undefined) | undefined = undefined;
  /** How many levels `enter` has opened. */
  depth = 0;
  private readonly maxDepth: number;
  private locator: Locator | undefined = undefined;
  private readsOfEnd = 0;

  /** @throws {ParseError} `invalid-utf8`; for chunks, when reading gets there. */
  constructor(input: Input | Iterable<Input>, options?: ScannerOptions) {
    this.maxDepth = maxDepthOf(options);
    if (typeof input === "string") {
      this.buffer = input;
      return;
    }
    const decoder = new Decoder(options);
    this.decoder = decoder;
    if (isInput(input)) {
      this.buffer = decoder.end(input);
      this.checkBytes();
    } else {
      this.supply = supplyFrom(input, decoder);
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

  /** The code point `ahead` characters after the next one, or `EOF`. */
  peekAt(ahead: number): number {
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
    const { index, line, column } = this.locate().positionAt(this.from);
    const end = this.decoder?.isWide ? this.locate().positionAt(this.at).index : index + this.at - this.from;
    return { kind, text: this.take(), start: index, end, line, column };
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
    if (this.supply === undefined) return false;
    // Growing a long token by a share of its length keeps the copying linear.
    const wanted = (this.buffer.length - this.from) >> 2;
    let added = "";
    while (added.length <= wanted) {
      const text = this.supply();
      if (text === undefined) break;
      added += text;
    }
    if (added === "") {
      this.checkBytes();
      return false;
    }
    this.append(added);
    return true;
  }

  /** @internal */
  append(text: string): void {
    let dropped = Math.max(0, this.from - KEPT_CONTEXT);
    if (dropped > 0 && (this.buffer.codePointAt(dropped - 1) as number) > 0xffff) dropped--;
    const origin = this.locate().positionAt(dropped);
    this.hold(this.buffer.slice(dropped) + text, this.base + dropped, origin);
    this.at -= dropped;
    this.from -= dropped;
  }

  /** @internal */
  hold(buffer: string, base: number, origin: Position): void {
    this.buffer = buffer;
    this.base = base;
    this.origin = origin;
    this.locator = undefined;
  }

  /** @internal */
  locate(): Locator {
    this.locator ??= new Locator(this.buffer, this.origin, this.base, this.decoder);
    return this.locator;
  }

  private checkBytes(): void {
    if (this.decoder?.badByte !== undefined) throw this.decoder.badByteError(this.locate().placeAt(this.buffer.length));
  }

  private held(offset: number): number {
    const at = offset - this.base;
    if (at >= 0 && at <= this.buffer.length) return at;
    throw new RangeError(
      `offset ${offset} is outside the text held, ${this.base} to ${this.base + this.buffer.length}`,
    );
  }
}

function supplyFrom(chunks: Iterable<Input>, decoder: Decoder): () => string | undefined {
  if (typeof chunks?.[Symbol.iterator] !== "function") {
    throw new TypeError("input must be a string, bytes, or an iterable of either; streamStates reads async sources");
  }
  const iterator = chunks[Symbol.iterator]();
  let hasEnded = false;
  return () => {
    if (hasEnded || decoder.badByte !== undefined) return undefined;
    const step = iterator.next();
    hasEnded = step.done === true;
    return step.done ? decoder.end() : decoder.write(step.value);
  };
}
