import type { InputFile } from "../inputs/files.js";

/** One way of doing a case's work. */
export interface Contender<Input> {
  readonly name: string;
  /**
   * `"ours"` gets a ratio to the fastest `"peer"`, and its cost beside a `"baseline"`: our own code on an easier
   * input or setting. A `"limit"` is only shown. Those two do other work, so their output is not compared.
   */
  readonly role: "ours" | "peer" | "baseline" | "limit";
  /**
   * Imports the library and sets it up, which is timed only in a first call. `dist` is the folder of the build under
   * test, for starting its command; imports from `../../dist/` lead there by themselves.
   */
  prepare(input: Input, dist: string): Prepared | Promise<Prepared>;
}

export interface Prepared {
  /** The timed work. */
  run(): unknown;
  /** Untimed: the result as JSON data, which must be equal for all contenders. By default, what `run` gives. */
  output?(): unknown;
  /** Untimed: removes what `run` has left on the disk. */
  cleanUp?(): void;
}

export const USES = {
  warm: "warm",
  "after-eight": "after eight other tables",
  "first-call": "first call, import included",
  small: "1 kB, called often",
} as const;
export type Use = keyof typeof USES;

export interface Case<Input = never> {
  /** Cases with the same `work` and `use` are summed up by a geometric mean. */
  readonly work: string;
  readonly inputName: string;
  /** By default `"warm"`. In a `"first-call"`, each turn is one run in a new process or page. */
  readonly use?: Use;
  /** By default `"processes"`. A suite with a case for pages may import nothing of Node's. */
  readonly runsIn?: "processes" | "pages" | "both";
  /** The file that `load` is given. */
  readonly file?: InputFile;
  /** Called once in each contender's process or page. */
  load(file: CaseFile): Input | Promise<Input>;
  /** Other inputs, which each contender reads before it is timed. */
  earlier?(): Input[];
  /** What one run reads, for MB/s. Without it the time of one run is shown. */
  size?(input: Input): number;
  readonly contenders: readonly Contender<Input>[];
}

export interface CaseFile {
  readonly path: string;
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
}

/** A file under `suites/` exports this by default. It is imported in every process, so it loads nothing itself. */
export type Suite = readonly Case<unknown>[];
