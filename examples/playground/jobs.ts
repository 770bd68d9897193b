// What the page asks of a worker, and what comes back.
import type { ColumnType, ReadOptions, Sniffed } from "runecut";

export interface Input {
  readonly file: Blob;
  /** What the user has overridden. */
  readonly options: Pick<
    ReadOptions,
    "dialect" | "delimiter" | "quote" | "skipLines" | "encoding" | "header" | "strict"
  >;
}

export interface Problem {
  readonly kind: "warning" | "bad record";
  readonly line: number;
  readonly text: string;
  readonly excerpt: string;
}

export interface Preview {
  readonly columns: readonly { readonly name: string; readonly type: ColumnType | undefined }[];
  readonly rows: readonly (readonly string[])[];
}

export interface Pace {
  /** The part of the file that has been read, from 0 to 1. */
  readonly fraction: number;
  readonly bytes: number;
  readonly milliseconds: number;
}

export interface Reading extends Pace {
  readonly format: Sniffed;
  readonly names: readonly string[];
  readonly records: number;
  readonly warnings: number;
  readonly badRecords: number;
  /** Those found since the last report, up to a limit. */
  readonly problems: readonly Problem[];
  /** Sent only when it has grown. */
  readonly preview?: Preview;
}

export interface Lap extends Pace {
  readonly rows: number;
  readonly fields: number;
}

export type Download = "jsonl" | "csv";
export type ContenderName = "runecut" | "uDSV" | "PapaParse";

export interface Jobs {
  read: { task: Input; progress: Reading; result: Reading };
  convert: {
    task: Input & { readonly to: Download; readonly names: readonly string[] };
    progress: Pace;
    result: { readonly file: Blob; readonly note: string | undefined };
  };
  race: { task: Input & { readonly contender: ContenderName }; progress: Pace; result: Lap };
}

export type Job<Name extends keyof Jobs> = (
  task: Jobs[Name]["task"],
  report: (progress: Jobs[Name]["progress"]) => void,
) => Promise<Jobs[Name]["result"]>;

export type Answer<Name extends keyof Jobs> =
  | { readonly progress: Jobs[Name]["progress"] }
  | { readonly result: Jobs[Name]["result"] }
  | { readonly failure: string };
