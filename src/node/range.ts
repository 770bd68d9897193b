// Sets up a reader for one range of a file.
import { ParseError } from "../errors/parse-error.js";
import type { ReadOptions } from "../records/options.js";
import { RecordReader, type Use } from "../records/reader.js";
import { feed, feedAll, quietly } from "./feed.js";
import { continuingReader, handoverOf } from "./handover.js";
import { type InputFile, readAt } from "./input-file.js";
import type { ByteRange } from "./options.js";

export interface RangeReader {
  readonly reader: RecordReader;
  /** Turns an error of the reader's, whose lines count from the range's start, into one of the file's. */
  readonly relocate: (error: unknown) => unknown;
}

export function requireSeekable(file: InputFile, option: string): void {
  if (!file.isSeekable && !file.isEmpty)
    throw new TypeError(`${option} needs a plain file, not a pipe or gzip; unpack it to a file first`);
}

/** The size of a code unit, and where in it the byte of a CR or LF lies. */
function unitOf(encoding: string | undefined): [size: number, lowByte: number] {
  return [encoding?.startsWith("utf-16") ? 2 : 1, Number(encoding === "utf-16be")];
}

/** The line ends in the first `length` bytes of `bytes`, which hold one unit more if the file does. */
function countLineEnds(bytes: Uint8Array, length: number, encoding: string | undefined): number {
  const [size, low] = unitOf(encoding);
  const unitAt = (at: number): number => (size === 1 || bytes[at + 1 - low] === 0 ? bytes[at + low] : -1);
  let lines = 0;
  for (let at = 0; at < length; at += size) {
    const unit = unitAt(at);
    if (unit === 10 || (unit === 13 && unitAt(at + size) !== 10)) lines++;
  }
  return lines;
}

function linesBefore(file: InputFile, end: number, encoding: string | undefined): number {
  const step = 1 << 18;
  const buffer = new Uint8Array(step + 2);
  let lines = 0;
  for (let at = 0; at < end; at += step) {
    lines += countLineEnds(readAt(file.fd, buffer, at), Math.min(step, end - at), encoding);
  }
  return lines;
}

function requireLineStart(file: InputFile, at: number, encoding: string | undefined): void {
  if (at === 0 || at >= (file.size ?? 0)) return;
  const [size] = unitOf(encoding);
  if (at % size === 0 && countLineEnds(readAt(file.fd, new Uint8Array(4), at - size), size, encoding) === 1) return;
  throw new TypeError(`range cuts a record at byte ${at}; use the ranges that partition gives for this file`);
}

/** Reads as far as it takes to know the dialect and the names that hold at `start`. Gives where records begin. */
async function readHead(file: InputFile, head: RecordReader, start: number): Promise<number> {
  for await (const run of feedAll(head, file.slice(0, Infinity))) {
    if (typeof run === "string") continue;
    const first = run.place(run.from).index;
    if (run.layout.format.naming !== "directive" || first >= start) return first;
    return replayDirectives(file, head, start).then(() => first);
  }
  return Infinity;
}

/** A log's names may change on the way to `start`. */
async function replayDirectives(file: InputFile, head: RecordReader, start: number): Promise<void> {
  const detected = head.layout?.format.detected;
  const reader = new RecordReader(head.options, { takesHeader: true, countsOnly: true }, detected);
  for await (const _ of feed(reader, file.slice(0, start)));
  head.layout = reader.layout ?? head.layout;
}

export async function openRange(
  file: InputFile,
  options: ReadOptions,
  use: Use,
  range: ByteRange,
): Promise<RangeReader> {
  requireSeekable(file, "range");
  const { start, end } = range;
  // Bad records are for the range that holds them to report.
  const headOptions = { ...quietly(options), onError: () => {} };
  const head = new RecordReader(headOptions, { ...use, needsNames: true, countsOnly: false });
  const firstRecord = await readHead(file, head, start);
  const handover = head.layout && handoverOf(head, head.layout);
  for (const at of [start, end]) requireLineStart(file, at, head.input.encoding);
  if (start === 0 || !handover) {
    return { reader: new RecordReader(options, use, handover?.detected), relocate: (error) => error };
  }
  if (start < firstRecord && start < end && start < (file.size ?? 0)) {
    throw new TypeError(`range starts before the first record, at byte ${start}; start the first range at 0`);
  }

  // Counting the lines before the range takes a pass over them, so it waits for the first problem.
  let lines: number | undefined;
  function relocate<Problem>(error: Problem): Problem {
    if (!(error instanceof ParseError)) return error;
    lines ??= linesBefore(file, start, handover?.encoding);
    const shift = (words: string): string =>
      words.replace(/(?<=\bline )\d+/, (line) => `${Number(line) + (lines ?? 0)}`);
    const { line, message, remedy } = error;
    const moved = { line: line + lines, remedy: shift(remedy) };
    const place = `${error.problem} at line ${moved.line}, column ${error.column}; ${moved.remedy}`;
    return Object.assign(error, moved, { message: place, stack: error.stack?.replace(message, () => place) });
  }
  const { onError, onWarning } = options;
  const relocating: ReadOptions = {
    ...options,
    onError: onError && ((error) => onError(relocate(error))),
    onWarning: onWarning && ((warning) => onWarning(relocate(warning))),
  };
  return { reader: continuingReader(relocating, use, handover, { index: start, line: 1, column: 1 }), relocate };
}
