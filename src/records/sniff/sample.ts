import { decodeUtf8 } from "../../errors/locator.js";
import { guessCodePage } from "../input/code-page.js";
import { type Input, unitAt } from "../input/input.js";
import type { ReadOptions } from "../options.js";
import { startsLog } from "./logs.js";

/** In UTF-16 code units, so that a table has the same sample in every encoding. */
const MOST_UNITS = 16384;
/** Empty lines and `#` lines do not count. */
const MOST_LINES = 100;
/** UTF-8 takes up to three bytes for a code unit. */
const MOST_BYTES = 3 * MOST_UNITS;

/** Finds the start of the input that detection rests on: the same however it is chunked, and looked at once. */
export class Sampler {
  private readonly input: Input;
  private readonly options: ReadOptions;
  private position = 0;
  private continuationBytes = 0;
  private lines = 0;
  /** The first unit of the line that `position` is in, or -1 at its start. */
  private lineStarter = -1;
  private hasTriedLog = false;

  constructor(input: Input, options: ReadOptions) {
    this.input = input;
    this.options = options;
  }

  /** Whether the sample that `take` gave is all of the input, however late the input's end is announced. */
  get isWhole(): boolean {
    return !this.isFull && this.input.hasEnded;
  }

  private get isFull(): boolean {
    const { position } = this;
    return this.lines === MOST_LINES || position - this.continuationBytes === MOST_UNITS || position === MOST_BYTES;
  }

  /** Gives `undefined` while more input is needed. */
  take(): string | undefined {
    const { input } = this;
    input.available(MOST_UNITS);
    this.advance();
    if (this.isFull || input.hasEnded) return this.text();
    if (this.lines === 0) return undefined;
    if (input.isStalled) return this.text();
    if (this.hasTriedLog) return undefined;
    // A log that is being followed may take long to fill a sample.
    this.hasTriedLog = true;
    const text = this.text();
    return startsLog(text, this.options) ? text : undefined;
  }

  private advance(): void {
    const units = this.input.slice(this.position, MOST_BYTES);
    const isBytes = typeof units !== "string";
    let { lines, lineStarter } = this;
    let room = MOST_UNITS - this.position + this.continuationBytes;
    let at = 0;
    for (; at < units.length && at < room && lines < MOST_LINES; at++) {
      const unit = unitAt(units, at);
      if (unit === 10 || unit === 13) {
        if (lineStarter >= 0 && lineStarter !== 35) lines++;
        lineStarter = -1;
      } else if (lineStarter < 0) {
        lineStarter = unit;
      } else if (isBytes && unit >> 6 === 2) {
        this.continuationBytes++;
        room++;
      }
    }
    this.position += at;
    this.lines = lines;
    this.lineStarter = lineStarter;
  }

  private text(): string {
    const units = this.input.slice(0, this.position);
    if (typeof units === "string") return units;
    const text = decodeUtf8(units);
    if (!this.input.mayBeCodePage || !text.includes("\ufffd") || !/^[^\x80-\uffff]*\ufffd./s.test(text)) return text;
    // In Shift_JIS, GBK and Big5 the second byte of a character may be that of a bar or a backslash.
    return new TextDecoder(guessCodePage(units)).decode(units, { stream: true });
  }
}
