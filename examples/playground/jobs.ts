// What the page asks of its own worker, and what comes back. Reading needs none of this: it uses runecut/worker.
import type { WorkerReadOptions } from "runecut/worker";

export interface Input {
  readonly file: Blob;
  /** What the user has chosen. */
  readonly options: WorkerReadOptions;
}

export interface Pace {
  /** The part of the file that has been read, from 0 to 1. */
  readonly fraction: number;
  readonly bytes: number;
  readonly milliseconds: number;
}

export interface Converted {
  readonly file: Blob;
  /** The records that were left out: those with a cell that fits no type shown, and the other bad ones. */
  readonly misfits: number;
  readonly badRecords: number;
  readonly note: string | undefined;
}

export interface Lap extends Pace {
  readonly rows: number;
  readonly fields: number;
}

export type Download = "jsonl" | "csv";
export type ContenderName = "runecut" | "uDSV" | "PapaParse";

export interface Jobs {
  convert: { task: Input & { readonly to: Download }; result: Converted };
  race: { task: Input & { readonly contender: ContenderName }; result: Lap };
}

export type Job<Name extends keyof Jobs> = (
  task: Jobs[Name]["task"],
  report: (pace: Pace) => void,
) => Promise<Jobs[Name]["result"]>;

export type Answer<Name extends keyof Jobs> =
  { readonly pace: Pace } | { readonly result: Jobs[Name]["result"] } | { readonly failure: string };
