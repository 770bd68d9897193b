import type { Place } from "../../errors/position.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import type { Shape, TypedBatch } from "./typed/type-stage.js";

/**
 * The last stage of the pipeline, which makes something of the records. Whatever a method gives, other than
 * `undefined`, goes to the pipeline's caller. Its argument is good only until it returns.
 */
export interface Sink<Batch> {
  /** How typed cells are laid out. Columns are always typed. */
  readonly shape: Shape;
  /** The header line gives names and is no record, and title lines above it are skipped. */
  readonly takesHeader: boolean;
  /** Names are wanted, though the header line stays a record. */
  readonly needsNames?: boolean;
  /** Only the number of records is wanted, so the kernel need not find their fields. */
  readonly countsOnly?: boolean;
  takeText?(span: RecordSpan): Batch | undefined;
  /** `place` finds a record by its number in its block. */
  takeTyped?(batch: TypedBatch, place: (row: number) => Place): Batch | undefined;
  /** Takes the place of both under `schema`, which needs it. */
  takeChecked?(outputs: unknown[]): Batch | undefined;
  /** All input at hand is used. `isStalled` says that a live source has been silent since. */
  pause?(isStalled: boolean): Batch | undefined;
  /** No more records will come. `layout` has the last names, if there were any. */
  end?(layout: RecordLayout | undefined): Batch | undefined;
}
