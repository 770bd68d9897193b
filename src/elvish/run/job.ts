import { FiberGroup } from "../fibers/scheduler.js";
import type { HostProcess } from "../host/host.js";
import type { Ports } from "../io/port.js";
import type { Runtime } from "./runtime.js";

export interface Stopping {
  /** Stops the code, even in a tight loop, with the exception `interrupted`. */
  readonly signal?: AbortSignal;
  /**
   * Whether `signal` stands for Ctrl-C on a terminal. It then spares background jobs, and external commands, which
   * hear of it themselves.
   */
  readonly isCtrlC?: boolean;
}

/** One top-level evaluation or one background pipeline, with all the fibers and processes that it has started. */
export class Job extends FiberGroup {
  /** Set by `exit`. */
  exitStatus: number | undefined;
  private readonly processes = new Set<HostProcess>();
  private isStopped = false;
  private controller: AbortController | undefined;
  private readonly onAbort = (): void => (this.stopping.isCtrlC ? this.interrupt() : this.stop());

  constructor(
    readonly runtime: Runtime,
    /** The top level's, on which hooks run. */
    readonly ports: Ports,
    private readonly stopping: Stopping,
    readonly isBackground = false,
  ) {
    super();
    runtime.jobs.add(this);
    if (stopping.signal?.aborted) this.onAbort();
    stopping.signal?.addEventListener("abort", this.onAbort);
  }

  /** Lets a host function's own work stop with the job. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.isInterrupted) this.controller.abort();
    return this.controller.signal;
  }

  startBackgroundJob(): Job {
    return new Job(this.runtime, this.ports, this.stopping.isCtrlC ? {} : this.stopping, true);
  }

  /** Makes `stop` end this process too. */
  adopt(process: HostProcess): void {
    if (this.isStopped) process.terminate();
    this.processes.add(process);
    const forget = (): boolean => this.processes.delete(process);
    process.ended.then(forget, forget);
  }

  override interrupt(): void {
    super.interrupt();
    this.controller?.abort();
  }

  /** Also ends its external commands. */
  stop(): void {
    this.isStopped = true;
    this.interrupt();
    for (const process of this.processes) process.terminate();
  }

  /** Is called once its code has ended. */
  release(): void {
    this.runtime.jobs.delete(this);
    this.stopping.signal?.removeEventListener("abort", this.onAbort);
  }
}
