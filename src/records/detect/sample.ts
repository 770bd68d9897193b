import { textOfUnits } from "../../errors/locator.js";
import type { Input } from "../input/input.js";
import type { ReadOptions } from "../options/options.js";
import { hasSign } from "./log-signs.js";
import { logOfFirstLine, mayHaveVirtualHost, VIRTUAL_HOST_LINES } from "./logs.js";
import { count, firstLine, isValue, linesOf } from "./text.js";

/** In UTF-16 code units, so that a table has the same sample in every encoding. */
const MOST_UNITS = 16384;
const MOST_LINES = 100;
/** Empty lines and `#` lines do not count. */
const LINE = /(?:#[^\r\n]*[\r\n]|[\r\n])*[^#\r\n][^\r\n]*[\r\n]/y;
/** Bytes are decoded in growing steps, as a hundred lines are seldom long. */
const FIRST_STEP = 8192;

const MOST_TITLE_LINES = 8;
/** Two filled cells. In a title, a comma has a space after it. */
const CELLS = /[^\s,;|]"?(?:[,;]|\s*[|\t]\s*)[^\s,;|]|\S {2,}\S/;

/** Whether all of the lines could stand above a table that has yet to come. */
function couldBeTitles(text: string): boolean {
  const lines = linesOf(text);
  const isRecord = (line: string, i: number): boolean =>
    CELLS.test(line) || isValue(line.split(/[ ,;]/, 1)[0]) || (hasSign(line) && (i > 0 || !/^[a-z ]{6}/i.test(line)));
  return lines.length <= MOST_TITLE_LINES && !lines.some(isRecord);
}

/** Finds the start of the input that detection rests on, which is the same however the input is chunked. */
export class Sampler {
  /** Whether the sample that `take` gave is all of the input, however late the input's end is announced. */
  isWhole = false;
  private readonly input: Input;
  private readonly options: ReadOptions;
  private lines = 0;
  private linesEnd = 0;
  /** Tiny chunks would otherwise each cost a look at all that came before. */
  private nextLookAt = 0;

  constructor(input: Input, options: ReadOptions) {
    this.input = input;
    this.options = options;
  }

  /** Gives `undefined` while more input is needed. */
  take(): string | undefined {
    const { input } = this;
    const available = input.available(Math.max(MOST_UNITS + 1, this.nextLookAt));
    if (available < this.nextLookAt && !input.hasEnded && !input.isStalled) return undefined;
    this.nextLookAt = available + (available >> 10) * 16;
    let text = "";
    for (let size = FIRST_STEP, seen = 0; seen < available; seen = size, size *= 2) {
      const units = input.slice(0, size);
      text = textOfUnits(units);
      // In Shift_JIS, GBK and Big5 the second byte of a character may be that of a bar or a backslash.
      if (input.isEncodingOpen && text.includes("\ufffd")) {
        if (!input.settleEncoding()) return undefined;
        this.nextLookAt = 0;
        return this.take();
      }
      // The unit after the sample shows that its last character is whole.
      const isLong = text.length > MOST_UNITS;
      if (isLong) text = text.slice(0, MOST_UNITS);
      // Counting line breaks costs less than matching lines, which a small input can be spared.
      const isAll = input.hasEnded && available <= size && !isLong;
      if (isAll && count(text, "\n") + count(text, "\r") < MOST_LINES) break;
      for (LINE.lastIndex = this.linesEnd; LINE.test(text); ) {
        this.linesEnd = LINE.lastIndex;
        if (++this.lines === MOST_LINES) return text.slice(0, this.linesEnd);
      }
      if (isLong) return text;
    }
    this.isWhole = input.hasEnded;
    return this.isWhole || (this.lines > 0 && this.isEnough(text)) ? text : undefined;
  }

  /** A log that is being followed may take long to fill a sample, and its first line may settle everything. */
  private isEnough(text: string): boolean {
    const { input, options } = this;
    if (options.dialect === "clf") {
      return input.isStalled || this.lines >= VIRTUAL_HOST_LINES || !mayHaveVirtualHost(firstLine(text));
    }
    if (options.dialect === "aligned") return input.isStalled;
    return (
      logOfFirstLine(text.split(/[\r\n]/, 1)[0], options) !== undefined ||
      (input.isStalled && !couldBeTitles(text.slice(0, this.linesEnd)))
    );
  }
}
