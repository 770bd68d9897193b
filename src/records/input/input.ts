import type { Units } from "../../engine/kernel.js";
import { WINDOW } from "../../engine/layout.js";
import { survey } from "../../engine/survey.js";
import { Locator } from "../../errors/locator.js";
import { optionError } from "../../errors/options.js";
import { type Place, type Position, START } from "../../errors/position.js";
import type { ReadOptions } from "../options/options.js";
import { warn } from "../warnings.js";
import { encodingName, fallbackName, isSingleByte } from "./encoding-name.js";
import { readHead } from "./head.js";
import { legacyEncoding } from "./legacy.js";
import { MixedTranscoder } from "./mixed-transcoder.js";
import { binaryInput, guessedEncoding, skippedNuls, skippedPadding, skippedRecords, tailTooLarge } from "./problems.js";
import { ByteQueue, TextQueue } from "./queues.js";
import type { Signature } from "./signatures.js";
import { countRecordSeparators, hasControlMarks, Tail, unitAt } from "./tail.js";
import { Transcoder } from "./transcoder.js";
import { countUtf8, runEnd } from "./utf8-runs.js";

export { unitAt };

/** A whole input, or one piece of a source. */
export type Chunk = string | Uint8Array | ArrayBuffer;

export function toUnits(chunk: unknown): Units | undefined {
  if (typeof chunk === "string") return chunk;
  // A plain view also spares the hot path the slower `subarray` of Node's Buffer.
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(chunk)) ? new Uint8Array(chunk as ArrayBuffer) : undefined;
}

/** @throws {TypeError} for anything but a chunk. */
export function requireUnits(chunk: unknown): Units {
  const units = toUnits(chunk);
  if (units === undefined) throw optionError("input", "a string, a Uint8Array or an ArrayBuffer", chunk);
  return units;
}

/** `mark` in the same kind of units as `units`. */
function inUnitsOf(units: Units, mark: string): Units {
  return typeof units === "string" ? mark : new TextEncoder().encode(mark);
}

/** The offset of the first `newline` from `from` on, or without one of the first CR or LF. Otherwise the length. */
export function findLineBreak(units: Units, from: number, newline?: string): number {
  if (newline !== undefined) {
    const mark = inUnitsOf(units, newline);
    let [at, matched] = [from, 0];
    while (at < units.length && matched < mark.length) {
      if (unitAt(units, at + matched) === unitAt(mark, matched)) matched++;
      else [at, matched] = [at + 1, 0];
    }
    return at;
  }
  let at = from;
  while (at < units.length && unitAt(units, at) !== 10 && unitAt(units, at) !== 13) at++;
  return at;
}

/** How many bytes, from the first that is not UTF-8, the guess of a code page rests on. */
const CODE_PAGE_SAMPLE = 4096;
/** How much text an excerpt may need after its place. */
const EXCERPT_ROOM = 256;
/** The most that is held back as a footer or as padding. */
const LARGEST_TAIL = 2 ** 28;

/**
 * The input that is not consumed yet, as units that the kernel reads: UTF-8 stays bytes, and all else is or
 * becomes a string. Offsets count those units from the front, which is always at the start of a line.
 */
export class Input {
  /** The name of the bytes' encoding; unset for strings. It may change once, from UTF-8 to a code page. */
  encoding: string | undefined;
  /** The front's place in the whole input. */
  origin: Position = START;
  /** All bytes so far are ASCII, and no encoding was given or marked. */
  isEncodingOpen = false;
  /** Set while a live source is silent: what waits for a fuller sample then makes do with the one at hand. */
  isStalled = false;
  /** For input that starts in mid-file. Counting the lines before it takes a pass, so it waits for the first problem. */
  countEarlierLines: (() => number) | undefined;
  /** For a range of a file: gives the index of the whole file's first byte that is not ASCII, and the bytes from there. */
  sampleFile: ((size: number) => readonly [index: number, sample: Uint8Array]) | undefined;
  /** The index of the first byte that is not ASCII, once an open encoding has met one. */
  firstNonAscii: number | undefined;
  /** The one mark that ends a line, if it was given or detected. */
  newline: string | undefined;
  /** False for a range that ends before its file does. */
  hasFooter = true;
  private readonly options: ReadOptions;
  private readonly fallback: string | undefined;
  /** A guess of a code page that has yet to be reported. */
  private guess: Place | undefined;
  private queue: ByteQueue | TextQueue | undefined;
  private transcoder: Transcoder | undefined;
  private takesStrings = false;
  private hasFinished = false;
  private isDrained = true;
  /** Unset until the input is settled. */
  private tail: Tail | undefined;
  private hasReportedTail = false;
  /** How many were skipped at the start. */
  private nuls = 0;

  constructor(options: ReadOptions) {
    this.options = options;
    this.newline = options.newline;
    this.encoding = encodingName(options.encoding);
    this.fallback = fallbackName(options.fallbackEncoding);
  }

  get isTranscoded(): boolean {
    return this.transcoder !== undefined;
  }

  /** Where the bytes start whose code page was guessed, until that is reported. Otherwise `Infinity`. */
  get guessOffset(): number {
    // All before them is ASCII, so bytes and units count alike.
    return this.guess ? this.guess.index - this.origin.index : Infinity;
  }

  /** Whether the units at hand are the last. */
  get hasEnded(): boolean {
    return this.hasFinished && this.isDrained;
  }

  /** The chunk may be read until `retain` is called. */
  push(chunk: Chunk): void {
    const units = requireUnits(chunk);
    if (units.length === 0) return;
    if (!this.queue) {
      this.takesStrings = typeof units === "string";
      this.queue = this.takesStrings ? new TextQueue() : new ByteQueue();
    }
    if (this.takesStrings !== (typeof units === "string")) {
      throw new TypeError("a source must give only strings or only bytes, not both");
    }
    this.queue.append(units as string & Uint8Array);
    this.holdTail(units);
  }

  finish(): void {
    this.hasFinished = true;
  }

  retain(): void {
    if (this.queue instanceof ByteQueue) this.queue.retain();
  }

  /** Settles the encoding, and drops leading NULs and a byte order mark. Gives false while that needs more input. */
  settle(): boolean {
    if (this.tail) return true;
    const { queue, options } = this;
    if (!queue) return this.hasFinished;
    const isAtStart = this.origin.index === this.nuls;
    const signature: Signature | undefined = isAtStart ? this.dropHead(queue.slice(0, queue.length)) : {};
    if (!signature) return false;
    if (queue instanceof TextQueue) {
      this.encoding = undefined;
    } else {
      const known = signature.markLength ? signature.encoding : (this.encoding ?? signature.encoding);
      this.isEncodingOpen = known === undefined && !this.fallback;
      this.decodeAs(known ?? "utf-8");
    }
    this.tail = new Tail(options, this.hasFooter ? (options.skipFooter ?? 0) : 0, this.encoding);
    this.holdTail(queue.slice(0, queue.length));
    return true;
  }

  /**
   * Lets the first run of bytes outside ASCII, if one is at hand, settle an open encoding: UTF-8 if it is
   * that, or else the code page that the bytes from there suggest. Gives false while that needs more input.
   */
  settleEncoding(): boolean {
    if (!this.isEncodingOpen) return true;
    if (this.firstNonAscii === undefined) {
      const bytes = this.slice(0, Infinity) as Uint8Array;
      let ascii = 0;
      while (bytes[ascii] < 0x80) ascii++;
      if (ascii === bytes.length) return true;
      this.firstNonAscii = this.origin.index + ascii;
    }
    const at = this.firstNonAscii - this.origin.index;
    const own = [this.firstNonAscii, this.slice(at, at + CODE_PAGE_SAMPLE) as Uint8Array] as const;
    const [index, sample] = this.sampleFile?.(CODE_PAGE_SAMPLE) ?? own;
    const end = runEnd(sample, 0);
    const isUtf8 = countUtf8(sample, 0, end) > 0;
    const mayGrow = sample.length < CODE_PAGE_SAMPLE && !this.hasFinished && !this.isStalled && !this.sampleFile;
    if (mayGrow && (!isUtf8 || end === sample.length)) return false;
    const codePage = isUtf8 ? undefined : legacyEncoding(this.slice(0, at) as Uint8Array, sample, this.options);
    if (codePage) {
      this.decodeAs(codePage);
      this.available(at + EXCERPT_ROOM);
      if (index === this.firstNonAscii) this.guess = this.locator(at + EXCERPT_ROOM).place(at);
    }
    this.isEncodingOpen = false;
    return true;
  }

  /** Warns of a guessed code page once the reading has come to it, so that chunks make no difference. */
  reportGuess(reached: number): void {
    const { guess } = this;
    if (!guess || reached < this.guessOffset) return;
    this.guess = undefined;
    warn(this.options, "guessed-encoding", () => guessedEncoding(guess, this.encoding));
  }

  /** For input that starts at byte `index` of a file. Without an encoding, that is still open. */
  startAt(index: number, encoding: string | undefined): void {
    this.origin = { index, line: 1, column: 1 };
    this.encoding = encoding;
  }

  /** Moves the front, where no units are at hand, past bytes that were read elsewhere. */
  skipTo(index: number, lines: number, isEncodingOpen: boolean): void {
    this.origin = { index, line: this.origin.line + lines, column: 1 };
    this.isEncodingOpen &&= isEncodingOpen;
  }

  /** How many units are at hand, after an effort to have `wanted` of them. */
  available(wanted: number): number {
    if (this.transcoder) this.isDrained = this.transcoder.fill(wanted, this.hasFinished);
    const length = (this.transcoder?.text ?? this.queue)?.length ?? 0;
    if (length === 0) this.reportTail();
    return length;
  }

  /** Bytes are a view that is good until the next `push` or `retain`. */
  slice(from: number, to: number): Units {
    return (this.transcoder?.text ?? this.queue)?.slice(from, to) ?? "";
  }

  /** Consumes `units`, which hold `lines` line ends. */
  drop(units: number, lines: number): void {
    if (units === 0) return;
    let length = units;
    if (this.transcoder) length = this.transcoder.drop(units);
    else this.queue?.drop(units);
    this.origin = { index: this.origin.index + length, line: this.origin.line + lines, column: 1 };
  }

  /** Consumes up to and including the next line end, or as much of the line as has come. Says if it is all gone. */
  dropLine(onDrop?: (units: Units) => void): boolean {
    if (this.newline !== undefined) return this.dropThrough(this.newline);
    while (true) {
      const length = this.available(WINDOW);
      const units = this.slice(0, WINDOW);
      const at = findLineBreak(units, 0);
      onDrop?.(this.slice(0, at));
      const isLast = this.hasEnded && units.length === length;
      if (at + 1 < units.length || isLast || unitAt(units, at) === 10) {
        const isPair = unitAt(units, at) === 13 && unitAt(units, at + 1) === 10;
        this.drop(Math.min(units.length, at + (isPair ? 2 : 1)), 1);
        return true;
      }
      if (at === 0) return false;
      this.drop(at, 0);
    }
  }

  /** Lines are left out before detection can find that they end in record separators, of which they had `separators`. */
  reportSkipped(option: "skipLines" | "skipFooter", separators: number): void {
    const { options } = this;
    const mayBeRecords =
      options.newline === undefined && options.delimiter !== "\x1e" && (options.dialect ?? "auto") === "auto";
    if (!mayBeRecords || separators <= (options[option] ?? 0)) return;
    warn(options, "skipped-records", () => skippedRecords(this.front(), option, separators));
  }

  /** The front's place, for a message. */
  front(): Place {
    this.origin = { ...this.origin, line: this.origin.line + (this.countEarlierLines?.() ?? 0) };
    this.countEarlierLines = undefined;
    return { ...this.origin, excerpt: "" };
  }

  /** Finds places in the first `length` units. It is good until they are dropped. */
  locator(length: number): Locator {
    const locator = new Locator(this.slice(0, length), this.front());
    const { transcoder } = this;
    if (transcoder) locator.indexOffset = (at) => transcoder.byteOffset(at);
    return locator;
  }

  /** The offsets in `text`, the front of the input, where bytes had no meaning in their encoding. */
  findUndecodable(text: string): number[] {
    return this.transcoder?.findUndecodable(text) ?? [];
  }

  private dropThrough(newline: string): boolean {
    while (true) {
      const length = this.available(WINDOW);
      const units = this.slice(0, WINDOW);
      const size = inUnitsOf(units, newline).length;
      const end = findLineBreak(units, 0, newline) + size;
      const isOver = end <= units.length || (this.hasEnded && units.length === length);
      // The start of the mark may be at hand already.
      const passed = isOver ? Math.min(end, units.length) : Math.max(0, units.length - size);
      this.drop(passed, survey(this.slice(0, passed), false).lines);
      if (isOver || passed === 0) return isOver;
    }
  }

  /** Drops leading NULs and a byte order mark. Gives `undefined` while that needs more input. */
  private dropHead(units: Units): Signature | undefined {
    const { options } = this;
    const source = this.hasFinished ? "ended" : this.isStalled ? "stalled" : "open";
    const { nuls, signature } = readHead(units, source, this.encoding, hasControlMarks(options));
    this.nuls += nuls;
    this.drop(nuls + (signature?.markLength ?? 0), 0);
    if (signature?.binary) throw binaryInput(...signature.binary);
    if (signature && this.nuls > 0) warn(options, "skipped-padding", () => skippedNuls(this.nuls));
    return signature;
  }

  private holdTail(added: Units): void {
    const { tail, queue } = this;
    if (!tail || !queue) return;
    tail.add(added);
    queue.held = tail.size;
    if (queue.held > LARGEST_TAIL) throw tailTooLarge(this.front(), tail.isPadding);
  }

  /** Once all before it is read, so that chunks make no difference. */
  private reportTail(): void {
    const { queue, tail } = this;
    if (!this.hasEnded || !queue?.held || !tail || this.hasReportedTail) return;
    this.hasReportedTail = true;
    if (tail.isPadding) warn(this.options, "skipped-padding", () => skippedPadding(this.front()));
    // In UTF-16 that byte is half of many a letter.
    else if (!this.encoding?.startsWith("utf-16"))
      this.reportSkipped("skipFooter", countRecordSeparators(queue.heldBack()));
  }

  private decodeAs(encoding: string): void {
    const { fallback } = this;
    const bytes = this.queue as ByteQueue;
    this.encoding = encoding;
    if (encoding === "utf-8") {
      if (!fallback) return;
      this.transcoder = new MixedTranscoder(bytes, fallback, true);
    } else if (isSingleByte(encoding) && this.options.encoding === undefined) {
      // A code page that the caller did not name says nothing against UTF-8 elsewhere in the input.
      this.transcoder = new MixedTranscoder(bytes, encoding, false);
    } else {
      this.transcoder = new Transcoder(bytes, encoding);
    }
    this.isDrained = false;
  }
}
