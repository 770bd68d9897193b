import type { FlagKinds, Flags } from "./flags.js";
import type { Output } from "./output.js";
import type { Reporter } from "./report.js";

export interface Context {
  readonly flags: Flags;
  readonly reporter: Reporter;
  /** Committed once the command has succeeded. */
  readonly output: Output;
}

/** Each file under `commands/` exports one. */
export interface Command {
  /** Beside those that all commands have. */
  readonly flags: FlagKinds;
  /** Gives false if it has reported bad input. */
  run(context: Context): Promise<boolean>;
}
