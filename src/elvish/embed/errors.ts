// How an evaluation can fail, apart from a `CompileError`.
import { type Exception, errorBehind, type Reason } from "../run/exception.js";
import type { Site } from "../run/source.js";
import type { Value } from "../values/value.js";

/** What code wrote to the ports that the host did not give. */
export interface Output {
  /** The values sent to port 1. */
  readonly values: Value[];
  /** The bytes written to port 1. `stringToBytes` gives them exactly, even if they are not UTF-8. */
  readonly output: string;
  /** The bytes written to port 2. */
  readonly errorOutput: string;
}

export const NO_OUTPUT: Output = { values: [], output: "", errorOutput: "" };

/** Code threw an exception. Its `cause` is what a host function threw, or the reason of an aborted signal. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";

  constructor(
    readonly exception: Exception,
    /** What the code wrote before that. */
    readonly written: Output = NO_OUTPUT,
    cause: unknown = errorBehind(exception),
  ) {
    super(exception.reason?.message, { cause });
  }

  get reason(): Reason | null {
    return this.exception.reason;
  }

  /** Innermost first. */
  get trace(): Site[] {
    return this.exception.trace;
  }

  /** As Elvish shows it, with terminal colours. */
  show(): string {
    return this.exception.show();
  }
}

/** Code called `exit` or `exec`, which end the evaluation and never the host's process. */
export class ExitError extends Error {
  override readonly name = "ExitError";

  constructor(
    readonly status: number,
    readonly written: Output,
  ) {
    super(`the script exited with status ${status}`);
  }
}
