import { sliceUnits, type Units } from "../engine/kernel.js";
import { requireUnits } from "../records/input/input.js";
import type { OpenSource } from "../records/input/source.js";

/** Small enough to copy in a moment, and to bound the reports that one piece can give rise to. */
const PIECE_SIZE = 2 ** 18;

/** A source whose chunks are cut to a bounded size. */
export class Pieces implements OpenSource {
  private readonly source: OpenSource;
  private chunk: Units = "";
  private offset = 0;

  constructor(source: OpenSource) {
    this.source = source;
  }

  get size(): number | undefined {
    return this.source.size;
  }

  get encoding(): string | undefined {
    return this.source.encoding;
  }

  async next(): Promise<{ readonly done?: boolean; readonly value?: Units }> {
    while (this.offset >= this.chunk.length) {
      const { done, value } = await this.source.next();
      if (done) return { done };
      this.chunk = requireUnits(value);
      this.offset = 0;
    }
    const { chunk, offset } = this;
    this.offset += PIECE_SIZE;
    return { value: sliceUnits(chunk, offset, this.offset) };
  }

  release(reason?: unknown): unknown {
    return this.source.release(reason);
  }
}
