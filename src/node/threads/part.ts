// The work that threads share, and what comes of it.

import type { TypedBatch } from "../../records/columns/typer.js";
import type { ReadOptions } from "../../records/options.js";
import type { Use } from "../../records/reader.js";
import type { ConvertSettings } from "../convert/settings.js";
import type { Handover } from "../handover.js";
import type { TypedWork } from "./typed-part.js";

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
  /** Tasks of one series have the same `handover`. */
  readonly series: number;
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
  readonly formulas: number;
  readonly batch?: TypedBatch;
}

/** The memory that can go to another thread without a copy. */
export function movableIn({ bytes, batch }: Part): ArrayBuffer[] {
  if (bytes) return [bytes.buffer];
  const lists = batch?.sheets.flatMap(({ values, text }) => [values, text?.offsets.cells, text?.offsets.rows]) ?? [];
  // An empty list is one that all blocks share.
  return [...new Set(lists.flatMap((list) => (list?.length ? [list.buffer as ArrayBuffer] : [])))];
}
