import { forEach } from "../fibers/loops.js";
import type { Pending, Task } from "../fibers/pending.js";
import type { Host } from "../host/host.js";
import { CapturePort, type Port, type Ports } from "../io/port.js";
import { encode } from "../values/bytes.js";
import type { Value } from "../values/value.js";
import { type Callable, NO_OPTIONS } from "./callable.js";
import type { Caller } from "./caller.js";
import { Exception, type Reason, Trace, toException } from "./exception.js";
import type { Job } from "./job.js";
import type { Runtime } from "./runtime.js";
import type { Scope } from "./scope.js";
import type { Site } from "./source.js";

/** The stack is on the heap, so this only keeps a runaway recursion from taking all memory. */
const MAX_CALL_DEPTH = 100_000;

/** All that running code has around it. A frame never changes: what is called gets a new one. */
export class Frame implements Caller {
  constructor(
    readonly job: Job,
    readonly scope: Scope,
    readonly ports: Ports,
    readonly trace: Trace | undefined,
  ) {}

  get runtime(): Runtime {
    return this.job.runtime;
  }

  get host(): Host {
    return this.job.runtime.host;
  }

  get input(): Port {
    return this.ports[0];
  }

  /** The frame of a command that is called at `site`. */
  calling(site: Site): Frame {
    const trace = new Trace(site, this.trace);
    if (trace.depth > MAX_CALL_DEPTH) {
      throw toException(new Error(`calls are nested more than ${MAX_CALL_DEPTH} deep`), trace);
    }
    return new Frame(this.job, this.scope, this.ports, trace);
  }

  within(scope: Scope): Frame {
    return new Frame(this.job, scope, this.ports, this.trace);
  }

  withPorts(ports: Ports): Frame {
    return new Frame(this.job, this.scope, ports, this.trace);
  }

  withPort(number: number, port: Port): Frame {
    const ports = this.ports.slice();
    ports[number] = port;
    return this.withPorts(ports as unknown as Ports);
  }

  put(value: Value): Pending {
    return this.ports[1].put(value);
  }

  putAll(values: Iterable<Value>): Pending {
    const port = this.ports[1];
    return forEach(values, (value) => port.put(value));
  }

  print(text: string): Pending {
    return this.ports[1].write(encode(text));
  }

  printError(text: string): Pending {
    return this.ports[2].write(encode(text));
  }

  /** Adds the output of `run` to `values`, as `( )` does. */
  capture(run: (frame: Frame) => Pending, values: Value[]): Pending {
    const port = new CapturePort(values);
    return port.finishAfter(run(this.withPort(1, port)));
  }

  call(callee: Callable, args: readonly Value[] = []): Pending {
    return callee.call(this, args, NO_OPTIONS);
  }

  *outputsOf(callee: Callable, args: readonly Value[]): Task<Value[]> {
    const values: Value[] = [];
    yield this.capture((frame) => frame.call(callee, args), values);
    return values;
  }

  /** What to throw for an error in the expression at `site`. */
  errorAt(site: Site, thrown: unknown): Exception {
    return thrown instanceof Exception ? thrown : toException(thrown, new Trace(site, this.trace));
  }

  /** What the running command throws for a reason. */
  exception(reason: Reason): Exception {
    return new Exception(reason, this.trace);
  }
}
