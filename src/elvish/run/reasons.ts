// The reasons that scripts and external commands give.
import type { ProcessEnd } from "../host/host.js";
import { PseudoMap } from "../values/pseudo-map.js";
import { repr, toText } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { ErrorReason, Exception, PipelineReason, type Reason } from "./exception.js";

/** From `fail`. */
export class FailReason extends PseudoMap implements Reason {
  constructor(readonly content: Value) {
    super();
  }

  get kind(): string {
    return "fail-error";
  }

  get message(): string {
    return toText(this.content);
  }

  protected fields(): Record<string, Value> {
    return { type: "fail", content: this.content };
  }
}

/** From `return`, `break` or `continue`. */
export class FlowReason extends PseudoMap implements Reason {
  constructor(readonly message: "return" | "break" | "continue") {
    super();
  }

  get kind(): string {
    return "flow-error";
  }

  show(): string {
    return `\x1b[33;1m${this.message}\x1b[m`;
  }

  protected fields(): Record<string, Value> {
    return { type: "flow", name: this.message };
  }
}

export const RETURN = new FlowReason("return");
export const BREAK = new FlowReason("break");
export const CONTINUE = new FlowReason("continue");

export const isFlow = (thrown: unknown, flow: FlowReason): boolean =>
  thrown instanceof Exception && thrown.reason === flow;

/** Whether a loop goes on after its body threw. Anything but `break` and `continue` is thrown on. */
export function continuesLoop(thrown: unknown): boolean {
  if (isFlow(thrown, CONTINUE)) return true;
  if (isFlow(thrown, BREAK)) return false;
  throw thrown;
}

/** An external command exited with a status other than 0, or was killed. */
export class ExternalReason extends PseudoMap implements Reason {
  constructor(
    readonly command: string,
    readonly pid: number,
    readonly end: ProcessEnd,
  ) {
    super();
  }

  get kind(): string {
    return "external-cmd-error";
  }

  get message(): string {
    const { end } = this;
    const outcome = "status" in end ? `exited with ${end.status}` : `killed by signal ${end.signalName}`;
    return `${repr(this.command)} ${outcome}`;
  }

  protected fields(): Record<string, Value> {
    const { end } = this;
    const process = { "cmd-name": this.command, pid: String(this.pid) };
    if ("status" in end) return { type: "external-cmd/exited", ...process, "exit-status": String(end.status) };
    const signal = { "signal-name": end.signalName, "signal-number": String(end.signal), "core-dumped": false };
    return { type: "external-cmd/signaled", ...process, ...signal };
  }
}

export function isReason(value: Value): value is Reason {
  return [ErrorReason, PipelineReason, FailReason, FlowReason, ExternalReason].some((type) => value instanceof type);
}
