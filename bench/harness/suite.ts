/** One way of doing a case's work. */
export interface Contender<Input> {
  readonly name: string;
  /**
   * `"ours"` gets a ratio to the fastest `"peer"`, and its cost beside a `"baseline"`: our own code on an easier
   * input or setting. A `"limit"` is only shown. Those two do other work, so their output is not compared.
   */
  readonly role: "ours" | "peer" | "baseline" | "limit";
  /** Untimed: imports the library and sets it up. */
  prepare(input: Input): Prepared | Promise<Prepared>;
}

export interface Prepared {
  /** The timed work. */
  run(): unknown;
  /** Untimed: the result as JSON data, which must be equal for all contenders. By default, what `run` gives. */
  output?(): unknown;
}

export interface Case<Input = never> {
  /** Cases with the same `work` are summed up by a geometric mean. */
  readonly work: string;
  readonly inputName: string;
  /** Called once in each contender's process. */
  load(): Input;
  /** What one run reads, for MB/s. Without it the time of one run is shown. */
  size?(input: Input): number;
  readonly contenders: readonly Contender<Input>[];
}

/** A file under `suites/` exports this by default. It is imported in every process, so it loads nothing itself. */
export type Suite = readonly Case<unknown>[];
