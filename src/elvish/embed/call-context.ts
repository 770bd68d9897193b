import type { Pending, Task } from "../fibers/pending.js";
import { promised } from "../fibers/scheduler.js";
import { PortInputs } from "../io/inputs.js";
import type { Port } from "../io/port.js";
import { type Callable, type Options, optionsFrom } from "../run/callable.js";
import { Exception } from "../run/exception.js";
import type { Frame } from "../run/frame.js";
import { encode, fromByteArray } from "../values/bytes.js";
import { fromJs, fromRecord } from "../values/javascript.js";
import type { Value } from "../values/value.js";
import { ScriptError } from "./errors.js";

/** `{ maxRows: 1 }` becomes `&max-rows=(num 1)`. */
export const optionsFromRecord = (record: object): Options => optionsFrom(fromRecord(record).entries());

/**
 * What a host function can do while it runs. Each call here has a fiber of its own, so work that is not awaited in
 * turn runs side by side. A call rejects with a `ScriptError` if Elvish code throws.
 */
export class CallContext {
  /** @internal */
  constructor(private readonly frame: Frame) {}

  /** Is aborted when the evaluation is interrupted. */
  get signal(): AbortSignal {
    return this.frame.job.signal;
  }

  port(number: number): Port | undefined {
    return this.frame.ports[number];
  }

  /** The values and the lines of a port, merged as they arrive. */
  inputs(port = 0): AsyncIterable<Value> {
    return new PortInputs(this.existingPort(port));
  }

  /** Settles once the reader has room for the value, and rejects if the reader is gone. */
  put(data: unknown, port = 1): Promise<void> {
    return this.run(() => this.existingPort(port).put(fromJs(data)));
  }

  write(data: string | Uint8Array, port = 1): Promise<void> {
    return this.run(() => this.existingPort(port).write(typeof data === "string" ? encode(data) : fromByteArray(data)));
  }

  /** Calls a function on this call's ports, so that its output streams to the same reader. */
  call(callee: Callable, args: readonly unknown[] = [], options: object = {}): Promise<void> {
    return this.run(() => callee.call(this.frame, args.map(fromJs), optionsFromRecord(options)));
  }

  /** Calls a function, and gives its output as `( )` does. */
  async capture(callee: Callable, args: readonly unknown[] = [], options: object = {}): Promise<Value[]> {
    const values: Value[] = [];
    const call = (frame: Frame): Pending => callee.call(frame, args.map(fromJs), optionsFromRecord(options));
    await this.run(() => this.frame.capture(call, values));
    return values;
  }

  /** A context with some ports replaced, by number. */
  fork(ports: readonly (Port | undefined)[]): CallContext {
    return new CallContext(
      ports.reduce((frame, port, number) => (port ? frame.withPort(number, port) : frame), this.frame),
    );
  }

  private existingPort(number: number): Port {
    const port = this.port(number);
    if (!port) throw new Error(`invalid fd: ${number}`);
    return port;
  }

  private async run(work: () => Pending): Promise<void> {
    function* task(): Task {
      yield work();
    }
    try {
      await promised(this.frame.job, task());
    } catch (error) {
      throw error instanceof Exception ? new ScriptError(error) : error;
    }
  }
}
