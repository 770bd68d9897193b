// What joins two forms of a pipeline.
import type { Pending } from "../fibers/pending.js";
import type { Processes } from "../host/host.js";
import type { Value } from "../values/value.js";
import { Pipe } from "./pipe.js";
import { FilePort, NOT_YET, Port } from "./port.js";

const CAPACITY = 32;

/** A write to a form that has ended. A pipeline ignores it from every form but the last. */
export class ReaderGone extends Error {
  constructor() {
    super("reader gone");
  }
}

export class Link {
  readonly input: Port;
  readonly output: Port;
  private readonly pipe: Pipe;
  private readonly values: Value[] = [];
  private isFinished = false;
  private isAbandoned = false;

  constructor(processes: Processes) {
    this.pipe = new Pipe(processes, () => new ReaderGone());
    this.input = new LinkInput(this, this.pipe);
    this.output = new LinkOutput(this, this.pipe);
  }

  put(value: Value): Pending {
    if (this.isAbandoned || this.isFinished) throw new ReaderGone();
    if (this.values.length === CAPACITY) return this.pipe.writer.changed.wait().andThen(() => this.put(value));
    if (this.values.push(value) === 1) this.pipe.reader.changed.notify();
    return undefined;
  }

  take(): Value | typeof NOT_YET | undefined {
    if (this.values.length === 0) return this.isFinished ? undefined : NOT_YET;
    if (this.values.length === CAPACITY) this.pipe.writer.changed.notify();
    return this.values.shift();
  }

  /** The writing form has ended. */
  finish(): void {
    this.isFinished = true;
    this.pipe.writer.close();
  }

  /** The reading form has ended. */
  abandon(): void {
    this.isAbandoned = true;
    this.pipe.reader.close();
  }
}

class LinkInput extends FilePort {
  constructor(
    private readonly link: Link,
    pipe: Pipe,
  ) {
    super(pipe.reader);
  }

  override take(): Value | typeof NOT_YET | undefined {
    return this.link.take();
  }
}

export class LinkOutput extends Port {
  constructor(
    private readonly link: Link,
    pipe: Pipe,
  ) {
    super(pipe.writer);
  }

  override put(value: Value): Pending {
    return this.link.put(value);
  }
}
