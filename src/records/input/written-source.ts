// A source whose chunks are written to it.
import type { Chunk } from "./input.js";
import type { OpenSource, SourceStep } from "./source.js";

interface Deferred<Value> {
  resolve(value: Value): void;
  reject(reason: unknown): void;
}

/** A write ends only when the next chunk is asked for, so the writer may then fill its buffer again. */
export class WrittenSource implements OpenSource {
  readonly writable: WritableStream<Chunk>;
  private controller!: WritableStreamDefaultController;
  /** What has been written and not yet taken. */
  private offered: SourceStep | undefined;
  private writing: Deferred<void> | undefined;
  private reading: Deferred<SourceStep> | undefined;
  private failure: { readonly reason: unknown } | undefined;
  private hasOwnWriter = false;
  private isDiscarding = false;

  constructor() {
    const writable = new WritableStream<Chunk>({
      start: (controller) => {
        this.controller = controller;
      },
      write: (value) => this.offer({ value }),
      close: () => void this.offer({ done: true }).catch(() => {}),
      abort: (reason) => this.refuse(reason),
    });
    // A platform's pipe takes its writer without this call.
    writable.getWriter = () => {
      this.hasOwnWriter = true;
      return WritableStream.prototype.getWriter.call(writable);
    };
    this.writable = writable;
  }

  next(): SourceStep | Promise<SourceStep> {
    if (this.failure) throw this.failure.reason;
    const { offered } = this;
    this.offered = undefined;
    if (offered) return offered;
    this.writing?.resolve();
    return new Promise((resolve, reject) => {
      this.reading = { resolve, reject };
    });
  }

  /** Its owner knows why the reading ended, and calls `refuse` or `discardRest`. */
  release(): void {}

  /** Fails both the writer and the reading. */
  refuse(reason: unknown): void {
    this.failure ??= { reason };
    this.controller.error(reason);
    this.writing?.reject(reason);
    this.reading?.reject(reason);
  }

  /**
   * No more is needed. Only an error stops a pipe, which then cancels its source. Whoever writes by hand, as Node's
   * `pipeline` does, would take that for a failure, so their chunks are dropped.
   */
  discardRest(): void {
    this.isDiscarding = true;
    this.writing?.resolve();
    if (!this.hasOwnWriter) this.controller.error(new TypeError("the RecordStream needs no more input"));
  }

  private offer(step: SourceStep): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.isDiscarding) return resolve();
      this.writing = { resolve, reject };
      if (this.reading) this.reading.resolve(step);
      else this.offered = step;
      this.reading = undefined;
    });
  }
}
