import { advance, type Position, START } from "../../errors/position.js";
import type { Decoder } from "./decoder.js";

const SECOND_HALF = /[\udc00-\udfff]/g;
const NOT_ASCII = /[^\0-\x7f]/g;
const UNSOUGHT = -1;

/** A position that only moves forward, by native searches for the few characters that are not one column and one unit. */
export class Tracker implements Position {
  at = 0;
  index: number;
  line: number;
  column: number;
  private readonly text: string;
  private readonly base: number;
  private readonly decoder: Decoder | undefined;
  private nextFeed = UNSOUGHT;
  private nextReturn = UNSOUGHT;
  private nextOdd = UNSOUGHT;
  private plainUntil = 0;

  /** `text` starts at `origin` in the input, and at `base` in the whole decoded text. */
  constructor(text: string, origin: Position, base: number, decoder: Decoder | undefined) {
    this.index = origin.index;
    this.line = origin.line;
    this.column = origin.column;
    this.text = text;
    this.base = base;
    this.decoder = decoder;
  }

  moveTo(to: number): void {
    const distance = to - this.at;
    this.index += distance;
    this.column += distance;
    if (to > this.plainUntil) this.correct(to);
    this.at = to;
  }

  /** Allows for the line ends and wide characters between `at` and `to`. */
  private correct(to: number): void {
    const { text, at } = this;
    if (this.nextOdd === UNSOUGHT) this.seekFirsts();
    let lineStart = at;
    let startColumn = this.column - (to - at);
    for (let end = Math.min(this.nextFeed, this.nextReturn); end < to; end = Math.min(this.nextFeed, this.nextReturn)) {
      if (end === this.nextFeed) {
        this.nextFeed = this.find("\n", end + 1);
      } else {
        this.nextReturn = this.find("\r", end + 1);
        if (text.charCodeAt(end + 1) === 10) continue;
      }
      this.line++;
      lineStart = end + 1;
      startColumn = 1;
    }
    this.column = startColumn + to - lineStart;
    if (this.nextOdd < to) {
      this.column = startColumn + advance(START, text, lineStart, to).column - 1;
      this.index += (this.decoder?.measure(text, this.base, at, to) ?? to - at) - (to - at);
      this.nextOdd = this.findOdd(to);
    }
    this.plainUntil = Math.min(this.nextFeed, this.nextReturn, this.nextOdd);
  }

  /** These may read the whole text, so they wait until a position is asked for. */
  private seekFirsts(): void {
    this.nextFeed = this.find("\n", 0);
    this.nextReturn = this.find("\r", 0);
    this.nextOdd = this.findOdd(0);
  }

  private find(char: string, from: number): number {
    const found = this.text.indexOf(char, from);
    return found < 0 ? this.text.length : found;
  }

  private findOdd(from: number): number {
    const odd = this.decoder?.isWide ? NOT_ASCII : SECOND_HALF;
    odd.lastIndex = from;
    return odd.test(this.text) ? odd.lastIndex - 1 : this.text.length;
  }
}
