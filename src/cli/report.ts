// All that goes to standard error.

import { getSystemErrorMap } from "node:util";
import { ParseError } from "../errors/parse-error.js";
import { printable } from "../errors/printable.js";
import { OutputError } from "../node/output-error.js";
import type { WarningHandler } from "../records/warnings.js";
import { escapedFormulas } from "../records/write/format.js";
import { Descriptor } from "./descriptor.js";
import { UsageError } from "./flags.js";
import type { Output } from "./output.js";
import type { ProgressBar } from "./progress.js";
import { inFlagTerms } from "./wording.js";

const MOST_WARNINGS_OF_A_KIND = 10;
const LONGEST_RAW_TEXT = 1000;

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function systemReason({ errno, message }: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

export class Reporter {
  /** The input that places refer to. */
  source = "";
  /** Flushed before each report, so that a report follows the records before it. */
  output: Output | undefined;
  progress: ProgressBar | undefined;
  /** Leaves out all but errors. */
  isQuiet = false;
  private readonly descriptor = new Descriptor(2);
  readonly isTerminal = this.descriptor.isTerminal;
  private readonly warnings = new Map<string, { count: number; readonly problem: string }>();

  readonly warn: WarningHandler = Object.assign(
    (warning: ParseError): void => {
      if (!this.warnings.has(warning.code)) this.warnings.set(warning.code, { count: 1, problem: warning.problem });
      this.print(this.describe("warning", warning));
    },
    {
      declines: (code: string): boolean => {
        const kind = this.warnings.get(code);
        return this.isQuiet || (kind !== undefined && ++kind.count > MOST_WARNINGS_OF_A_KIND);
      },
    },
  );

  skipped(error: ParseError, raw: string): void {
    if (this.isQuiet) return;
    const shown = raw.length > LONGEST_RAW_TEXT ? `${raw.slice(0, LONGEST_RAW_TEXT)}…` : raw;
    this.print(this.describe("skipped", error), `  ${shown}`);
  }

  /** A remark that has no place. */
  note(message: string): void {
    if (!this.isQuiet) this.print(`runecut: ${message}`);
  }

  /** Says how many cells were kept from running as formulas, if any were. */
  formulas(count: number): void {
    if (count === 0) return;
    const { problem, remedy } = escapedFormulas(count);
    this.note(`warning: ${problem}; ${inFlagTerms(remedy)}`);
  }

  error(error: ParseError): void {
    const excerpt = error.excerpt ? error.excerpt.split("\n").map((line) => `  ${line}`) : [];
    this.print(`${this.placeOf(error)}: error: ${error.problem}`, ...excerpt, `  ${inFlagTerms(error.remedy)}`);
  }

  /** Counts the warnings that were held back. */
  sumUp(): void {
    this.progress?.clear();
    for (const { count, problem } of this.warnings.values()) {
      const more = count - MOST_WARNINGS_OF_A_KIND;
      if (more > 0) this.note(`${plural(more, "more warning")} like this: ${inFlagTerms(problem)}`);
    }
    this.warnings.clear();
  }

  /** Says why the command ends, and gives its exit status. */
  fail(error: unknown): number {
    this.output = undefined;
    if (error instanceof OutputError && /^(?:EPIPE|ECONNRESET)$/.test(error.cause.code ?? "")) {
      this.progress?.clear();
      return 0;
    }
    this.sumUp();
    if (error instanceof ParseError) {
      this.error(error);
    } else if (error instanceof UsageError || error instanceof TypeError) {
      this.print(`runecut: ${inFlagTerms(error.message)}`, "See runecut --help.");
      return 2;
    } else if (error instanceof OutputError) {
      this.print(`runecut: ${error.message}: ${systemReason(error.cause)}`);
    } else if (error instanceof Error && "syscall" in error) {
      this.print(`runecut: cannot read ${this.source}: ${systemReason(error as NodeJS.ErrnoException)}`);
    } else {
      this.print(`runecut: ${inFlagTerms(error instanceof Error ? error.message : String(error))}`);
    }
    return 1;
  }

  private placeOf({ line, column }: ParseError): string {
    return `${this.source}:${line}:${column}`;
  }

  private describe(kind: string, problem: ParseError): string {
    return `${this.placeOf(problem)}: ${kind}: ${inFlagTerms(problem.problem)}; ${inFlagTerms(problem.remedy)}`;
  }

  private print(...lines: string[]): void {
    this.output?.flush();
    this.progress?.clear();
    const text = `${lines.map(printable).join("\n")}\n`;
    try {
      this.descriptor.write(Buffer.from(text));
    } catch {
      // With standard error closed there is nowhere to say so, and the records are still wanted.
    }
  }
}
