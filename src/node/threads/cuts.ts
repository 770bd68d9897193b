// Proposes where to cut a file. A wrong proposal costs time only: the schedule proves each cut before it counts.
// A cut between entries of several lines is proven here, since no reader sees an entry's end before the next starts.
import { isAscii } from "node:buffer";
import type { FullDialect } from "../../dialect/dialect.js";
import { scanAll } from "../../engine/scan.js";
import type { Format } from "../../records/scan/format.js";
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

/** Whether a line starts an entry depends on nothing around it. In a code page, only ASCII surely reads as it does here. */
function findEntry(sample: Buffer, lineStart: number, { program, flags }: Format, isUtf8: boolean): number | undefined {
  const lines = sample.subarray(lineStart, sample.lastIndexOf(LF) + 1);
  const { rows, faults } = scanAll(program, lines, flags, -1);
  for (let word = 1; word < rows.length; word += 3) {
    const [start, end] = rows.subarray(word);
    const fits = !faults.some((at, i) => i % 3 === 1 && at >= start && at <= end);
    if (fits && (isUtf8 || isAscii(lines.subarray(start, end)))) return lineStart + start;
  }
  return undefined;
}

export class CutFinder {
  private readonly fd: number;
  private readonly buffer = Buffer.alloc(SAMPLE_SIZE);

  constructor(fd: number) {
    this.fd = fd;
  }

  /** A place after a LF, or the dialect's own line end, from `from` on, or `undefined` if there is none before `end`. */
  find(from: number, end: number, format: Format | undefined, isUtf8: boolean): number | undefined {
    const newlines = format?.dialect.newlines ?? ["\n"];
    const mark = Buffer.from(newlines.includes("\n") ? "\n" : newlines[0]);
    for (let at = from; at < end; at += SAMPLE_SIZE) {
      const sample = readAt(this.fd, this.buffer.subarray(0, Math.min(SAMPLE_SIZE, end - at)), at) as Buffer;
      const lineStart = sample.indexOf(mark) + mark.length;
      if (lineStart < mark.length) continue;
      if (mark.at(-1) !== LF) return at + lineStart;
      if (!format?.joinsLines) return at + (format ? leaveQuotes(sample, lineStart, format.dialect) : lineStart);
      const entry = findEntry(sample, lineStart, format, isUtf8);
      if (entry !== undefined) return at + entry;
    }
    return undefined;
  }
}
