import { FiberGroup } from "../fibers/scheduler.js";
import type { HostProcess } from "../host/host.js";
import { Frame, type Ports } from "./frame.js";
import type { Runtime } from "./runtime.js";
import { Scope, ScopeLayout } from "./scope.js";

const NO_SOURCE = new ScopeLayout({ name: "[host]", code: "", isFile: false });

/** One top-level evaluation or one background pipeline, with all the fibers and processes that it has started. */
export class Job extends FiberGroup {
  /** Set by `exit`. */
  exitStatus: number | undefined;
  private readonly processes = new Set<HostProcess>();
  private isStopped = false;
  private controller: AbortController | undefined;

  constructor(
    readonly runtime: Runtime,
    /** The top level's, on which hooks run. */
    readonly ports: Ports,
    readonly isBackground = false,
  ) {
    super();
  }

  /** Lets a host function's own work stop with the job. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.isInterrupted) this.controller.abort();
    return this.controller.signal;
  }

  topFrame(): Frame {
    return new Frame(this, new Scope(NO_SOURCE, undefined, []), this.ports, undefined);
  }

  override interrupt(): void {
    super.interrupt();
    this.controller?.abort();
  }

  /** Makes `stop` end this process too. */
  adopt(process: HostProcess): void {
    if (this.isStopped) process.terminate();
    this.processes.add(process);
    const forget = (): boolean => this.processes.delete(process);
    process.ended.then(forget, forget);
  }

  /** Also ends its external commands. */
  stop(): void {
    this.isStopped = true;
    this.interrupt();
    for (const process of this.processes) process.terminate();
  }
}
