import type { Units } from "../../engine/kernel.js";
import { WINDOW } from "../../engine/layout.js";
import { Locator } from "../../errors/locator.js";
import { optionError } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { type Position, START } from "../../errors/position.js";
import { encodingName, type ReadOptions } from "../options.js";
import { ByteQueue, TextQueue } from "./queues.js";
import { HEAD_SIZE, readSignature } from "./signatures.js";
import { Transcoder } from "./transcoder.js";

/** A whole input, or one piece of a source. */
export type Chunk = string | Uint8Array | ArrayBuffer;

export function toUnits(chunk: unknown): Units | undefined {
  if (typeof chunk === "string") return chunk;
  // A plain view also spares the hot path the slower `subarray` of Node's Buffer.
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(chunk)) ? new Uint8Array(chunk as ArrayBuffer) : undefined;
}

export function unitAt(units: Units, at: number): number {
  return typeof units === "string" ? units.charCodeAt(at) : units[at];
}

/** The offset of the first CR or LF from `from` on, or the length. */
export function findLineBreak(units: Units, from: number): number {
  let at = from;
  while (at < units.length && unitAt(units, at) !== 10 && unitAt(units, at) !== 13) at++;
  return at;
}

/** How many bytes, from the first that is not UTF-8, the guess of a code page rests on. */
const CODE_PAGE_SAMPLE = 4096;

function binaryError(name: string, remedy: string): ParseError {
  return new ParseError("binary", { ...START, excerpt: "" }, `the input is ${name}, which cannot be split`, remedy);
}

/**
 * The input that is not consumed yet, as units that the kernel reads: UTF-8 stays bytes, and all else is or
 * becomes a string. Offsets count those units from the front, which is always at the start of a line.
 */
export class Input {
  /** The name of the bytes' encoding; unset for strings. It may change once, from UTF-8 to a code page. */
  encoding: string | undefined;
  /** The front's place in the whole input. */
  origin: Position = START;
  /** Whether bytes that are not UTF-8 would be the first that are not ASCII, with no encoding given or marked. */
  mayBeCodePage = false;
  /** Set while a live source is silent: what waits for a fuller sample then makes do with the one at hand. */
  isStalled = false;
  readonly guessCodePage: (sample: Uint8Array) => string;
  private queue: ByteQueue | TextQueue | undefined;
  private transcoder: Transcoder | undefined;
  private takesStrings = false;
  private hasFinished = false;
  private isDrained = true;
  private isSettled = false;

  constructor({ encoding, guessEncoding }: ReadOptions) {
    this.encoding = encodingName(encoding);
    this.guessCodePage = (sample) => encodingName(guessEncoding?.(sample) ?? undefined) ?? "windows-1252";
  }

  /** Whether the units at hand are the last. */
  get hasEnded(): boolean {
    return this.hasFinished && this.isDrained;
  }

  /** The chunk may be read until `retain` is called. */
  push(chunk: Chunk): void {
    const units = toUnits(chunk);
    if (units === undefined) throw optionError("input", "a string, a Uint8Array or an ArrayBuffer", chunk);
    if (units.length === 0) return;
    if (!this.queue) {
      this.takesStrings = typeof units === "string";
      this.queue = this.takesStrings ? new TextQueue() : new ByteQueue();
    }
    if (this.takesStrings !== (typeof units === "string")) {
      throw new TypeError("a source must give only strings or only bytes, not both");
    }
    this.queue.append(units as string & Uint8Array);
  }

  finish(): void {
    this.hasFinished = true;
  }

  retain(): void {
    if (this.queue instanceof ByteQueue) this.queue.retain();
  }

  /** Settles the encoding and drops a byte order mark. Gives false while that needs more input. */
  settle(): boolean {
    if (this.isSettled) return true;
    const { queue } = this;
    if (!queue) return this.hasFinished;
    const isStart = this.origin.index === 0;
    if (queue instanceof TextQueue) {
      this.encoding = undefined;
      if (isStart && queue.slice(0, 1) === "\ufeff") this.drop(1, 0);
    } else {
      const signature = isStart ? readSignature(queue.slice(0, HEAD_SIZE), this.hasFinished || this.isStalled) : {};
      if (!signature) return false;
      if (signature.binary) throw binaryError(...signature.binary);
      this.drop(signature.markLength ?? 0, 0);
      const known = signature.markLength ? signature.encoding : (this.encoding ?? signature.encoding);
      this.mayBeCodePage = known === undefined;
      this.decodeAs(known ?? "utf-8");
    }
    this.isSettled = true;
    return true;
  }

  /** Goes on in the code page that the bytes from `at` suggest. Gives false while that needs more input. */
  switchToCodePage(at: number): boolean {
    const sample = this.slice(at, at + CODE_PAGE_SAMPLE) as Uint8Array;
    if (sample.length < CODE_PAGE_SAMPLE && !this.hasFinished && !this.isStalled) return false;
    if (sample.includes(0)) throw binaryError("binary data", "give a text file, or name its encoding");
    this.mayBeCodePage = false;
    this.decodeAs(this.guessCodePage(sample));
    return true;
  }

  /** How many units are at hand, after an effort to have `wanted` of them. */
  available(wanted: number): number {
    if (this.transcoder) this.isDrained = this.transcoder.fill(wanted, this.hasFinished);
    return (this.transcoder?.text ?? this.queue)?.length ?? 0;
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
  dropLine(): boolean {
    while (true) {
      const length = this.available(WINDOW);
      const units = this.slice(0, WINDOW);
      const at = findLineBreak(units, 0);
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

  /** Finds places in the first `length` units. It is good until they are dropped. */
  locator(length: number): Locator {
    const locator = new Locator(this.slice(0, length), this.origin);
    const { transcoder } = this;
    if (transcoder) locator.indexOffset = (at) => transcoder.byteOffset(at);
    return locator;
  }

  /** The offsets in `text`, the front of the input, where bytes had no meaning in their encoding. */
  findUndecodable(text: string): number[] {
    return this.transcoder?.findUndecodable(text) ?? [];
  }

  private decodeAs(encoding: string): void {
    this.encoding = encoding;
    if (encoding === "utf-8") return;
    this.transcoder = new Transcoder(this.queue as ByteQueue, encoding);
    this.isDrained = false;
  }
}
