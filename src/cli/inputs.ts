import { statSync } from "node:fs";
import { InputFile } from "../node/input-file.js";
import { terminalAt } from "./descriptor.js";
import { UsageError } from "./flags.js";
import { identityOf } from "./output.js";
import type { Reporter } from "./report.js";

const STANDARD_INPUT = "-";

/** The files on the command line, or else standard input. */
export class Inputs {
  readonly paths: readonly string[];
  private readonly reporter: Reporter;
  /** A pipe stays open from its preview to its reading. */
  private readonly pipes = new Map<string, InputFile>();

  constructor(operands: readonly string[], reporter: Reporter) {
    if (operands.length === 0 && terminalAt(0)) throw new UsageError("give a file, or pipe text in");
    this.paths = operands.length > 0 ? operands : [STANDARD_INPUT];
    this.reporter = reporter;
  }

  /** Unset unless all are regular files. */
  get totalSize(): number | undefined {
    let total = 0;
    for (const path of this.paths) {
      const stats = path === STANDARD_INPUT ? undefined : statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      total += stats.size;
    }
    return total;
  }

  /** Whether `target`, a path or a descriptor, leads to one of them. */
  include(target: string | number): boolean {
    const identity = identityOf(target);
    return (
      identity !== undefined && this.paths.some((path) => identityOf(path === STANDARD_INPUT ? 0 : path) === identity)
    );
  }

  /** Opens each in turn, and closes it when the next is asked for or the loop is left. */
  *files(): Generator<InputFile, void, undefined> {
    for (const path of this.paths) {
      const isStandard = path === STANDARD_INPUT || path === "/dev/stdin";
      this.reporter.source = isStandard ? "<stdin>" : path;
      const file = this.pipes.get(path) ?? new InputFile(isStandard ? 0 : path);
      if (file.size === undefined && !file.isEmpty) this.pipes.set(path, file);
      try {
        yield file;
      } finally {
        if (!this.pipes.has(path)) file.close();
      }
    }
  }
}
