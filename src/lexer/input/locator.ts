import { advance, excerptAt, type Place, type Position } from "../../errors/position.js";
import type { Decoder } from "./decoder.js";

const STRIDE = 256;

/** Finds positions in one text on demand. Going forward costs the distance, and going back at most a stride. */
export class Locator {
  private readonly text: string;
  private readonly base: number;
  private readonly decoder: Decoder | undefined;
  /** The position of every `STRIDE`th unit, as far as has been asked. */
  private readonly milestones: Position[];
  private at = 0;
  private position: Position;

  /** `text` starts at `origin` in the input, and at `base` in the whole decoded text. */
  constructor(text: string, origin: Position, base = 0, decoder?: Decoder) {
    this.text = text;
    this.base = base;
    this.decoder = decoder;
    this.milestones = [origin];
    this.position = origin;
  }

  positionAt(to: number): Position {
    const { milestones } = this;
    const nearest = Math.min(Math.floor(to / STRIDE), milestones.length - 1);
    if (to < this.at || this.at < nearest * STRIDE) {
      this.at = nearest * STRIDE;
      this.position = milestones[nearest];
    }
    while (milestones.length * STRIDE <= to) milestones.push(this.walk(milestones.length * STRIDE));
    return this.walk(to);
  }

  placeAt(at: number): Place {
    return { ...this.positionAt(at), excerpt: excerptAt(this.text, at) };
  }

  /** Where in the text the input's `index` is, if the text holds it. */
  offsetOf(index: number): number | undefined {
    let low = 0;
    for (let high = this.text.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.positionAt(middle).index < index) low = middle + 1;
      else high = middle;
    }
    return this.positionAt(low).index === index ? low : undefined;
  }

  private walk(to: number): Position {
    const { text, at, position, decoder } = this;
    if (to === at) return position;
    const reached = advance(position, text, at, to);
    this.at = to;
    this.position = decoder?.isWide
      ? { index: position.index + decoder.measure(text, this.base, at, to), line: reached.line, column: reached.column }
      : reached;
    return this.position;
  }
}
