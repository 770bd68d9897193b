// Proposes where to cut a file. A wrong proposal costs time only: the schedule proves each cut before it counts.
import type { FullDialect } from "../../dialect/dialect.js";
import { readAt } from "../input-file.js";

const SAMPLE_SIZE = 1 << 14;
const LF = 10;

/**
 * Moves on from a line's start while that looks like the inside of a quoted field: there, the next odd run of
 * quote marks is one that a separator or a line break follows.
 */
function leaveQuotes(sample: Buffer, lineStart: number, { multiline, quotes, separators }: FullDialect): number {
  if (!multiline || quotes.length === 0) return lineStart;
  const quote = quotes[0].close[0].charCodeAt(0);
  const fieldEnds = [LF, 13, ...separators.map((separator) => separator.charCodeAt(0))];
  for (let at = sample.indexOf(quote, lineStart); at >= 0; at = sample.indexOf(quote, at)) {
    const first = at;
    while (sample[at] === quote) at++;
    if ((at - first) % 2 === 0) continue;
    at = fieldEnds.includes(sample[at]) ? sample.indexOf(LF, at) + 1 : 0;
    if (at === 0) break;
    lineStart = at;
  }
  return lineStart;
}

export class CutFinder {
  private readonly fd: number;
  private readonly buffer = Buffer.alloc(SAMPLE_SIZE);

  constructor(fd: number) {
    this.fd = fd;
  }

  /** A place after a LF from `from` on, or `undefined` if there is none before `end`. */
  find(from: number, end: number, dialect: FullDialect | undefined): number | undefined {
    for (let at = from; at < end; at += SAMPLE_SIZE) {
      const sample = readAt(this.fd, this.buffer.subarray(0, Math.min(SAMPLE_SIZE, end - at)), at) as Buffer;
      const lineStart = sample.indexOf(LF) + 1;
      if (lineStart > 0) return at + (dialect ? leaveQuotes(sample, lineStart, dialect) : lineStart);
    }
    return undefined;
  }
}
