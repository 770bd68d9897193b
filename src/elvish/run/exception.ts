import { messageOf } from "../values/errors.js";
import { ElvishList } from "../values/list.js";
import { PseudoMap } from "../values/pseudo-map.js";
import { UniqueObject, type Value } from "../values/value.js";
import { CompileError } from "./compile-error.js";
import { inRed, type Site, showSite } from "./source.js";

/** A command that is being run, or the expression that failed; and what led to it. */
export class Trace extends UniqueObject {
  readonly depth: number;

  constructor(
    readonly site: Site,
    readonly caller: Trace | undefined,
  ) {
    super();
    this.depth = caller ? caller.depth + 1 : 1;
  }

  get kind(): string {
    return "!!*eval.StackTrace";
  }

  override repr(): string {
    return "<...>";
  }
}

/** Why an exception was thrown. Scripts read its fields, such as `type`. */
export interface Reason extends UniqueObject {
  readonly message: string;
  /** The message with terminal colours, where they are not the usual red. */
  show?(indent: string): string;
}

/** A JavaScript error, such as `bad value: …` or whatever a host function threw. */
export class ErrorReason extends UniqueObject implements Reason {
  constructor(readonly error: unknown) {
    super();
  }

  get kind(): string {
    return "!!error";
  }

  get message(): string {
    return messageOf(this.error);
  }

  show(indent: string): string {
    return this.error instanceof CompileError ? this.error.show(indent) : inRed(this.message);
  }

  override repr(): string {
    return `<unknown ${this.message}>`;
  }
}

/** Two or more forms of a pipeline failed. */
export class PipelineReason extends PseudoMap implements Reason {
  /** @param exceptions One for each form, which is `$ok` if that succeeded. */
  constructor(readonly exceptions: readonly Exception[]) {
    super();
  }

  get kind(): string {
    return "pipeline-error";
  }

  get message(): string {
    return `(${this.exceptions.map(({ reason }) => reason?.message ?? "<nil>").join(" | ")})`;
  }

  protected fields(): Record<string, Value> {
    return { type: "pipeline", exceptions: ElvishList.adopt(this.exceptions) };
  }
}

/** A runaway recursion is shown by this many frames from each end. */
const FRAMES_AT_EACH_END = 100;

function showSites(sites: readonly Site[], indent: string): string[] {
  const hidden = sites.length - 2 * FRAMES_AT_EACH_END;
  if (hidden < 2) return sites.map((site) => showSite(site, indent));
  const [inner, outer] = [sites.slice(0, FRAMES_AT_EACH_END), sites.slice(-FRAMES_AT_EACH_END)];
  return [...showSites(inner, indent), `… ${hidden} more frames …`, ...showSites(outer, indent)];
}

/** A reason and a stack trace; or `$ok`, which has neither. It is no `Error`, as loops throw them by the million. */
export class Exception extends PseudoMap {
  static readonly OK = new Exception(null);

  constructor(
    readonly reason: Reason | null,
    private readonly top?: Trace,
  ) {
    super();
  }

  get kind(): string {
    return "exception";
  }

  /** Innermost first. */
  get trace(): Site[] {
    const sites: Site[] = [];
    for (let trace = this.top; trace; trace = trace.caller) sites.push(trace.site);
    return sites;
  }

  override isTrue(): boolean {
    return this.reason === null;
  }

  /** As Elvish shows it, with terminal colours. */
  show(indent = ""): string {
    const { reason } = this;
    const deeper = `${indent}  `;
    const message = reason === null ? "ok" : (reason.show?.(indent) ?? inRed(reason.message));
    const shown = [`Exception: ${message}`, ...showSites(this.trace, deeper)].join(`\n${deeper}`);
    if (!(reason instanceof PipelineReason)) return shown;
    const causes = reason.exceptions.filter((cause) => cause.reason).map((cause) => cause.show(deeper));
    return [`${shown}\n${indent}Caused by:`, ...causes].join(`\n${deeper}`);
  }

  override repr(depth: number): string {
    return this.reason === null ? "$ok" : super.repr(depth);
  }

  protected fields(): Record<string, Value> {
    return { reason: this.reason, "stack-trace": this.top ?? null };
  }
}

/** Whatever was thrown, as an exception. One that is an exception already keeps its own trace. */
export function toException(thrown: unknown, trace: Trace | undefined): Exception {
  return thrown instanceof Exception ? thrown : new Exception(new ErrorReason(thrown), trace);
}

/** As a pipeline combines its forms' outcomes: `$ok`, the only failure, or a pipeline error. */
export function combineExceptions(outcomes: readonly Exception[], trace?: Trace): Exception {
  const failures = outcomes.filter((outcome) => outcome.reason);
  return failures.length > 1 ? new Exception(new PipelineReason(outcomes), trace) : (failures[0] ?? Exception.OK);
}

/** The JavaScript error behind an exception, if there is one. */
export function errorBehind({ reason }: Exception): unknown {
  return reason instanceof ErrorReason ? reason.error : undefined;
}
