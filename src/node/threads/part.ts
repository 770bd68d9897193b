// What a thread does with one part of a file.
import { ParseError } from "../../errors/parse-error.js";
import { toPart } from "../../records/columns/parts.js";
import type { TypedBatch } from "../../records/columns/typer.js";
import type { ReadOptions } from "../../records/options.js";
import { type Handover, RecordReader, type Use } from "../../records/reader.js";
import { ByteBuffer } from "../convert/byte-buffer.js";
import { Converter } from "../convert/converter.js";
import type { ConvertSettings } from "../convert/settings.js";
import { type Records, typedRecords } from "../convert/values.js";
import { runsAtHand } from "../feed.js";
import { readAt } from "../input-file.js";
import { hasLearnt, type TypedWork, typerFor } from "./typed-part.js";

export type Work = { readonly typed?: TypedWork } & (
  | { readonly kind: "count" | "columns" }
  | { readonly kind: "convert"; readonly settings: ConvertSettings }
);

/** Work that threads can share. */
export interface Job {
  /** The input size from which starting threads pays. */
  readonly worthwhileSize: number;
  /** Is asked once the reader has a layout. Gives `undefined` while each record's result depends on those before. */
  work(): Work | undefined;
}

export interface Task {
  readonly fd: number;
  readonly start: number;
  readonly end: number;
  /** Without functions. */
  readonly options: ReadOptions;
  readonly use: Use;
  readonly handover: Handover;
  readonly work: Work;
  /** The memory of an earlier part's `bytes`, to fill again. */
  readonly spare: ArrayBuffer | undefined;
}

/** The result for a part that holds whole, good records and nothing else of note. Good until the next is asked for. */
export interface Part {
  readonly rows: number;
  readonly lines: number;
  readonly mayBeCodePage: boolean;
  readonly bytes?: Uint8Array<ArrayBuffer>;
  readonly formulas?: number;
  readonly batch?: TypedBatch;
}

/** Long names over short values can make output of any size, and the parts in waiting must stay small. */
const MOST_OUTPUT = 1 << 23;

let buffer = new Uint8Array(0);

/** Ends the work on a part, which the main reader then reads in its turn. */
class GivenUp extends Error {}

function giveUp(): never {
  throw new GivenUp();
}

function readRecords({ fd, start, end, options, use, handover, work }: Task, take: (records: Records) => void): Part {
  const origin = { index: start, line: 0, column: 1 };
  const reader = RecordReader.continuing({ ...options, onWarning: giveUp }, use, handover, origin);
  const { input, layout } = reader;
  const typer = work.typed && typerFor(reader, work.typed);
  if (buffer.length < end - start) buffer = new Uint8Array(2 * (end - start));
  // In one piece, since the reader copies a chunk that starts inside a record.
  reader.push(readAt(fd, buffer.subarray(0, end - start), start));
  for (const run of runsAtHand(reader)) {
    typer?.take(run);
    const batch = typer?.batch();
    if (!typer) take(run);
    else if (batch) for (const records of typedRecords(batch, (row) => run.place(row))) take(records);
  }
  if (input.origin.index !== end || reader.layout !== layout) giveUp();
  if (work.typed && typer && hasLearnt(work.typed.typing, typer.typing)) giveUp();
  const batch = typer && work.kind === "columns" ? toPart(typer.cut()).part : undefined;
  return { rows: reader.rows, lines: input.origin.line, mayBeCodePage: input.mayBeCodePage, batch };
}

function convert(task: Task, settings: ConvertSettings): Part {
  // Pages that are never written take no memory, whereas growing would leave the smaller buffers behind.
  const output = new ByteBuffer(task.spare ?? new ArrayBuffer(MOST_OUTPUT));
  const converter = new Converter(settings, (piece) => {
    if (output.length + piece.length > MOST_OUTPUT) giveUp();
    output.append(piece);
  });
  return {
    ...readRecords(task, (records) => converter.take(records)),
    bytes: output.view(),
    formulas: converter.formulas,
  };
}

/** The memory that can go to another thread without a copy. */
export function movableIn({ bytes, batch }: Part): ArrayBuffer[] {
  if (bytes) return [bytes.buffer];
  const lists = batch?.sheets.flatMap(({ values, text }) => [values, text?.offsets.cells, text?.offsets.rows]) ?? [];
  // An empty list is one that all blocks share.
  return [...new Set(lists.flatMap((list) => (list?.length ? [list.buffer as ArrayBuffer] : [])))];
}

/**
 * Works on a part as if a record started there. Gives `undefined` unless one also ends at its end, and there is
 * nothing in it to report: so errors, warnings and their places only ever come from the main reader.
 */
export function readPart(task: Task): Part | undefined {
  const { work } = task;
  try {
    return work.kind === "convert" ? convert(task, work.settings) : readRecords(task, () => {});
  } catch (error) {
    if (error instanceof ParseError || error instanceof GivenUp) return undefined;
    throw error;
  }
}
