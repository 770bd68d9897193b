// What the splitter needs of an output format.
import type { ReadOptions } from "../../records/options/options.js";
import type { Pipeline } from "../../records/pipeline/pipeline.js";
import type { Piece } from "../../records/write/settings.js";

/** The records numbered from `from` up to `to`. */
export interface RowRange {
  readonly from: number;
  readonly to: number;
}

export interface ColumnChoice {
  /** A name, or a position from 0. */
  readonly column: string | number;
  /** What named it, for a message. */
  readonly option: string;
}

/** Writes one part. */
export interface PartWriter<Records> {
  add(records: Records, ranges: readonly RowRange[]): void;
  /** The most bytes that adding these would add. For the first, that includes all that stands around the records. */
  sizeOf(records: Records, range: RowRange): number;
  end?(): void;
}

export interface PartFormat<Records extends RowRange = RowRange> {
  /** With its dot. */
  readonly extension: string;
  /** How many cells have been kept from running as formulas. */
  readonly formulas?: number;
  /** The pipeline for one input. Its records are good until `take` returns. */
  pipeline(options: ReadOptions, take: (records: Records) => void): Pipeline<true>;
  valuesOf(records: Records, choice: ColumnChoice): (row: number) => string | null;
  /** A piece is good until `write` returns. */
  open(write: (piece: Piece) => void): PartWriter<Records>;
}
