import type { OpenSource, SourceStep } from "../../records/input/source.js";
import type { Job, SourceAnswer } from "../protocol.js";

/** Stands for the source's own error, which stays with the caller. */
export class CallerSourceError extends Error {}

/** A source that stays on the caller's thread, and sends a piece whenever it is asked. */
export class CallerSource implements OpenSource {
  size: number | undefined;
  readonly encoding: string | undefined;
  private readonly ask: () => void;
  private answer: ((answer: SourceAnswer) => void) | undefined;

  constructor({ size, encoding }: Job, ask: () => void) {
    this.size = size;
    this.encoding = encoding;
    this.ask = ask;
  }

  async next(): Promise<SourceStep> {
    const answer = await new Promise<SourceAnswer>((resolve) => {
      this.answer = resolve;
      this.ask();
    });
    if (answer.kind === "source-failed") throw new CallerSourceError();
    this.size = answer.size;
    return { done: answer.units === undefined, value: answer.units };
  }

  receive(answer: SourceAnswer): void {
    this.answer?.(answer);
  }

  /** The caller does, when the reading ends. */
  release(): void {}
}
