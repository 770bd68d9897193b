import { advance, excerptAt, type Place, type Position } from "../../errors/position.js";
import type { Kind, Token } from "../token.js";
import type { Decoder } from "./decoder.js";
import { Tracker } from "./tracker.js";

const STRIDE = 256;

/** Finds positions in one text, in any order. All of them together take linear time, plus a stride for each step back. */
export class Locator {
  readonly text: string;
  private readonly base: number;
  private readonly decoder: Decoder | undefined;
  /** At the furthest offset asked for. */
  private readonly front: Tracker;
  /** The position of every `STRIDE`th unit, as far as has been needed behind the front. */
  private readonly milestones: Position[];
  private rearAt = 0;
  private rear: Position;

  /** `text` starts at `origin` in the input, and at `base` in the whole decoded text. */
  constructor(text: string, origin: Position, base: number, decoder: Decoder | undefined) {
    this.text = text;
    this.base = base;
    this.decoder = decoder;
    this.front = new Tracker(text, origin, base, decoder);
    this.milestones = [origin];
    this.rear = origin;
  }

  positionAt(at: number): Position {
    const { index, line, column } = this.visit(at);
    return { index, line, column };
  }

  placeAt(at: number): Place {
    return { ...this.positionAt(at), excerpt: excerptAt(this.text, at) };
  }

  token<K extends Kind>(kind: K, text: string, from: number, to: number): Token<K> {
    const { index, line, column } = this.visit(from);
    return { kind, text, start: index, end: index + this.sizeOf(from, to), line, column };
  }

  /** The length of a piece of the text, in the input's own units. */
  sizeOf(from: number, to: number): number {
    return this.decoder?.isWide ? this.decoder.measure(this.text, this.base, from, to) : to - from;
  }

  /** The position of `text[at]`, valid until the next call. */
  visit(at: number): Position {
    const { front } = this;
    if (at < front.at) return this.revisit(at);
    front.moveTo(at);
    return front;
  }

  /** Where in the text the input's `index` is, if the text holds it. */
  offsetOf(index: number): number | undefined {
    let low = 0;
    for (let high = this.text.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.revisit(middle).index < index) low = middle + 1;
      else high = middle;
    }
    return this.revisit(low).index === index ? low : undefined;
  }

  private revisit(to: number): Position {
    const { milestones } = this;
    const nearest = Math.min(Math.floor(to / STRIDE), milestones.length - 1);
    if (to < this.rearAt || this.rearAt < nearest * STRIDE) {
      this.rearAt = nearest * STRIDE;
      this.rear = milestones[nearest];
    }
    while (milestones.length * STRIDE <= to) milestones.push(this.walk(milestones.length * STRIDE));
    return this.walk(to);
  }

  private walk(to: number): Position {
    const { text, rearAt, rear } = this;
    const { line, column } = advance(rear, text, rearAt, to);
    const length = this.decoder?.measure(text, this.base, rearAt, to) ?? to - rearAt;
    this.rearAt = to;
    this.rear = { index: rear.index + length, line, column };
    return this.rear;
  }
}
