import { existsSync } from "node:fs";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { currentEngine } from "../../engine/kernel.js";
import type { EngineName } from "../../engine/loader.js";
import type { PartResult, PartTask } from "./part.js";

export interface WorkerSetup {
  readonly port: MessagePort;
  readonly engine: EngineName;
}

/** A worker says that it is ready, and then answers each task in turn. */
export type Answer = "ready" | { readonly part: PartResult | undefined };

interface WorkerLink {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly waiting: ((part: PartResult | undefined) => void)[];
  readonly isEager: boolean;
  hasStarted: boolean;
}

/** Enough to keep a worker busy while the main thread is at a part of its own. */
export const TASKS_EACH = 3;

/** A worker thread ended before its work was done. */
export class WorkerError extends Error {
  override readonly name = "WorkerError";
}

function workerFile(): URL {
  return new URL("./runecut-thread.js", import.meta.url);
}

/** False where a bundler has taken this module and left the worker behind, or where it may not be read. */
export function hasWorkerFile(): boolean {
  try {
    return existsSync(workerFile());
  } catch {
    return false;
  }
}

function startWorker(port: MessagePort): Worker | undefined {
  // Its threads share no descriptors.
  if ("Deno" in globalThis) return undefined;
  try {
    return new Worker(workerFile(), {
      workerData: { port, engine: currentEngine() } satisfies WorkerSetup,
      transferList: [port],
      execArgv: [],
      // Left to itself, the young generation of each worker grows to tens of megabytes.
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
      // Streams of its own, because joining the process's would switch those to non-blocking writes.
      stdout: true,
      stderr: true,
    });
  } catch {
    return undefined;
  }
}

/** Workers that cannot start are done without: their parts are left to the calling thread. */
export class Pool {
  private members: WorkerLink[] = [];
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  /** An `isEager` worker gets tasks while it is still starting. */
  addWorker(isEager: boolean): void {
    const { port1: port, port2 } = new MessageChannel();
    const worker = startWorker(port2);
    if (!worker) return;
    const member: WorkerLink = { worker, port, waiting: [], isEager, hasStarted: false };
    port.on("message", (answer: Answer) => this.receive(member, answer));
    worker.on("error", (error) => {
      this.receiveAll(member);
      if (member.hasStarted) this.fail(error.message, error);
      else this.doWithout(member);
    });
    worker.on("exit", (status) => this.members.includes(member) && this.fail(`it ended with status ${status}`));
    // A reading that is dropped half way must not keep the process alive.
    port.unref();
    worker.unref();
    this.members.push(member);
  }

  /** Takes in the answers that have come. @throws {WorkerError} once a worker has died. */
  poll(): void {
    if (this.failure) throw this.failure;
    for (const member of this.members) this.receiveAll(member);
  }

  get hasRoom(): boolean {
    return this.leastBusy() !== undefined;
  }

  /** There must be room. */
  send(task: PartTask, onDone: (part: PartResult | undefined) => void): void {
    const member = this.leastBusy() as WorkerLink;
    member.waiting.push(onDone);
    member.port.postMessage(task, task.spare ? [task.spare] : []);
  }

  /** Waits for an answer or a death. */
  async nextEvent(): Promise<void> {
    for (const { worker } of this.members) worker.ref();
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    for (const { worker } of this.members) worker.unref();
  }

  async close(): Promise<void> {
    await Promise.all(this.members.map(({ worker }) => worker.terminate()));
  }

  private leastBusy(): WorkerLink | undefined {
    const free = this.members.filter(
      ({ isEager, hasStarted, waiting }) => (isEager || hasStarted) && waiting.length < TASKS_EACH,
    );
    return free.sort((a, b) => a.waiting.length - b.waiting.length)[0];
  }

  private receiveAll(member: WorkerLink): void {
    for (let got = receiveMessageOnPort(member.port); got; got = receiveMessageOnPort(member.port)) {
      this.receive(member, got.message);
    }
  }

  private receive(member: WorkerLink, answer: Answer): void {
    if (answer === "ready") member.hasStarted = true;
    else member.waiting.shift()?.(answer.part);
    this.wake?.();
  }

  private doWithout(member: WorkerLink): void {
    this.members = this.members.filter((other) => other !== member);
    for (const onDone of member.waiting.splice(0)) onDone(undefined);
    this.wake?.();
  }

  private fail(reason: string, cause?: unknown): void {
    this.failure ??= new WorkerError(`a worker thread died: ${reason}; set threads to 1 to do without`, { cause });
    this.wake?.();
  }
}
