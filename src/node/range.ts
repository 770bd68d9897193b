// Makes a pipeline one for a range of a file.
import { isAscii } from "node:buffer";
import type { RecordSpan } from "../records/header/span.js";
import type { Input } from "../records/input/input.js";
import { lastBatch } from "../records/pipeline/drive.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { forPreview, spanSink } from "../records/preview.js";
import { countSink } from "../records/values/sinks.js";
import { type InputFile, readAt } from "./input-file.js";
import type { ByteRange } from "./options.js";
import { readChunks } from "./preview.js";

const PASS_STEP = 1 << 18;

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
  const buffer = new Uint8Array(PASS_STEP + 2);
  let lines = 0;
  for (let at = 0; at < end; at += PASS_STEP) {
    lines += countLineEnds(readAt(file.fd, buffer, at), Math.min(PASS_STEP, end - at), encoding);
  }
  return lines;
}

/** The file's size if there is none. */
function findNonAscii(file: InputFile, from: number): number {
  const buffer = new Uint8Array(PASS_STEP);
  for (let at = from; ; at += PASS_STEP) {
    const bytes = readAt(file.fd, buffer, at);
    if (!isAscii(bytes)) return at + bytes.findIndex((byte) => byte > 0x7f);
    if (bytes.length < PASS_STEP) return at + bytes.length;
  }
}

function followsLineEnd(file: InputFile, at: number, { encoding, newline }: Input): boolean {
  const [size, low] = unitOf(encoding);
  if (at % size !== 0) return false;
  if (!newline) return countLineEnds(readAt(file.fd, new Uint8Array(4), at - size), size, encoding) === 1;
  const mark = Buffer.from(newline, size === 2 ? "utf16le" : encoding === "utf-8" ? "utf8" : "latin1");
  if (low) mark.swap16();
  return at >= mark.length && mark.equals(readAt(file.fd, new Uint8Array(mark.length), at - mark.length));
}

function requireLineStart(file: InputFile, at: number, input: Input): void {
  if (at === 0 || at >= (file.size ?? 0) || followsLineEnd(file, at, input)) return;
  throw new TypeError(`range cuts a record at byte ${at}; use the ranges that partition gives for this file`);
}

/** Reads as far as it takes to know the dialect and the names that hold at `start`. Gives where records begin. */
async function readHead(file: InputFile, head: Pipeline<RecordSpan | "stalled">, start: number): Promise<number> {
  for await (const span of readChunks(file.slice(0, Infinity), head)) {
    if (span === "stalled") continue;
    const first = span.place(span.from).index;
    if (span.layout.format.naming !== "directive" || first >= start) return first;
    // A log's names may change on the way to `start`.
    const replay = new Pipeline(head.options, countSink(true));
    replay.reader.preamble.presumed = span.layout.format.detected;
    await lastBatch(readChunks(file.slice(0, start), replay));
    head.reader.layout = replay.reader.layout ?? span.layout;
    return first;
  }
  return Infinity;
}

/** Gives a new pipeline the dialect, the names and the line numbers that hold at the range's start. */
export async function enterRange(file: InputFile, pipeline: Pipeline<unknown>, range: ByteRange): Promise<void> {
  requireSeekable(file, "range");
  const { start, end } = range;
  const { reader, options, sink } = pipeline;
  // Bad records are for the range that holds them to report.
  const headOptions = { ...forPreview(options, !sink.takesHeader), onError: () => {}, maxRows: undefined };
  const head = new Pipeline(headOptions, spanSink(sink.takesHeader));
  const firstRecord = await readHead(file, head, start);
  const { state, input } = head.reader;
  for (const at of [start, end]) requireLineStart(file, at, input);
  // The file's first byte that is not ASCII decides for every range, though that may take a pass to find.
  const isGuessed = input.isEncodingOpen || input.firstNonAscii !== undefined;
  reader.input.sampleFile = (size) => {
    const index = input.firstNonAscii ?? findNonAscii(file, Math.min(firstRecord, input.origin.index));
    return [index, readAt(file.fd, new Uint8Array(size), index)];
  };
  if (start === 0 || !state) {
    reader.preamble.presumed = state?.detected;
    return;
  }
  if (start < firstRecord && start < end && start < (file.size ?? 0)) {
    throw new TypeError(`range starts before the first record, at byte ${start}; start the first range at 0`);
  }
  reader.resume(isGuessed ? { ...state, encoding: undefined } : state, start);
  reader.input.countEarlierLines = () => linesBefore(file, start, state.encoding);
}
