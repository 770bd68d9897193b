// What goes to a thread, and what comes back. All of it is plain data.
import type { CountTable } from "../../records/filter/counts.js";
import type { ReadOptions } from "../../records/options/options.js";
import type { PartTally } from "../../records/pipeline/pipeline.js";
import type { ReaderState } from "../../records/pipeline/reader.js";
import type { ColumnTypes } from "../../records/values/typed/inference.js";
import type { TypedBatch } from "../../records/values/typed/type-stage.js";
import type { ConvertSettings } from "../../records/write/settings.js";

/** Which sink a part's records go to. */
export type PartPlan =
  | { readonly kind: "count" }
  | { readonly kind: "values"; readonly columns: readonly (string | number)[] }
  | { readonly kind: "columns"; readonly keepsText: boolean }
  | { readonly kind: "convert"; readonly settings: ConvertSettings };

export interface PartTask {
  readonly fd: number;
  /** Tasks of one series have the same `state` and `plan`. */
  readonly series: number;
  readonly start: number;
  readonly end: number;
  /** Without functions. */
  readonly options: ReadOptions;
  readonly takesHeader: boolean;
  readonly state: ReaderState;
  readonly plan: PartPlan;
  /** What was known of the columns when the task was given out. */
  readonly columnTypes: ColumnTypes | undefined;
  /** The memory of an earlier part's `bytes`, to fill again. */
  readonly spare: ArrayBuffer | undefined;
}

/** What a part's sink made. Good until the next part is asked for. */
export interface PartOutput {
  readonly bytes?: Uint8Array<ArrayBuffer>;
  readonly formulas?: number;
  readonly counts?: CountTable;
  /** Its values lie in `bytes`. */
  readonly batch?: TypedBatch;
}

/** The result for a part that holds whole, good records and nothing else of note. */
export interface PartResult {
  readonly tally: PartTally;
  readonly output: PartOutput;
}

/** The memory that can go to another thread without a copy. */
export function movableIn({ bytes, batch }: PartOutput): ArrayBuffer[] {
  const lists = batch?.grids.flatMap(({ text }) => [text?.offsets.cells, text?.offsets.rows]) ?? [];
  // An empty list is one that all blocks share.
  const buffers = new Set(lists.flatMap((list) => (list?.length ? [list.buffer as ArrayBuffer] : [])));
  return bytes ? [bytes.buffer, ...buffers] : [...buffers];
}
