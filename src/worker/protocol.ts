// What the caller's thread and its worker say to each other.
import type { Units } from "../engine/kernel.js";
import type { EngineName } from "../engine/loader.js";
import type { Progress } from "../records/options/options.js";
import type { CrossingOptions } from "./options.js";
import type { PackedError } from "./packed-error.js";
import type { PackedSpan } from "./packed-span.js";
import type { PackedTable } from "./packed-table.js";

export type Work =
  | { readonly makes: "rows" | "objects" | "columns" | "count" }
  | { readonly makes: "counts"; readonly columns: readonly (string | number)[] };

export interface Job extends CrossingOptions {
  readonly work: Work;
  readonly engine: EngineName | undefined;
  /** Unset where the source stays with the caller, and its pieces must be asked for. */
  readonly blob: Blob | undefined;
  /** What such a source says of itself. */
  readonly size: number | undefined;
  readonly encoding: string | undefined;
}

/** The answer to `"pull"`. */
export type SourceAnswer =
  | { readonly kind: "piece"; readonly units: Units | undefined; readonly size: number | undefined }
  | { readonly kind: "source-failed" };

/** `"taken"` makes room for one more list of reports. */
export type ToWorker = { readonly kind: "job"; readonly job: Job } | { readonly kind: "taken" } | SourceAnswer;

/** One thing that the reading has made or met. */
export type Report =
  | { readonly kind: "span"; readonly span: PackedSpan }
  /** Other records of text. Engines read JSON faster than a structured clone. */
  | { readonly kind: "json"; readonly text: string }
  | { readonly kind: "values"; readonly values: readonly unknown[] }
  | { readonly kind: "table"; readonly table: PackedTable }
  | { readonly kind: "header"; readonly names: string[] }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "warning" | "bad-record" | "parse-error"; readonly error: PackedError }
  | { readonly kind: "error"; readonly error: unknown }
  | { readonly kind: "source-failed" | "end" };

/** Reports in their order, or the wish for the source's next piece. */
export type FromWorker = readonly Report[] | "pull";
