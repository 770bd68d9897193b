// A port has two independent bands: bytes and values.
import { after, type Pending, Suspension } from "../fibers/pending.js";
import { type Bytes, encode } from "../values/bytes.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import type { ElvishFile } from "./file.js";
import { Splitter } from "./splitter.js";

/** What `take` gives when a value may still come. */
export const NOT_YET = Symbol("not yet");

const noValueOutput = (): Error => new Error("port does not support value output");

/** An input or output of running code. This one has nothing to read, and discards what is written. */
export class Port {
  /** The file behind the byte band, if there is one. */
  readonly file: ElvishFile | undefined;

  /** @internal */
  constructor(file?: ElvishFile) {
    this.file = file;
  }

  /** @internal */
  put(_value: Value): Pending {
    return undefined;
  }

  /** @internal The next value, or `undefined` at the end. */
  take(): Value | typeof NOT_YET | undefined {
    return undefined;
  }

  /** @internal */
  write(bytes: Bytes): Pending {
    return this.file?.write(bytes);
  }

  /** @internal As `ElvishFile.read`. */
  read(size: number, terminator?: string): Bytes | undefined {
    return this.file ? this.file.read(size, terminator) : "";
  }

  /** @internal Waits until either band may have more. */
  waitForInput(): Suspension {
    return this.file?.changed.wait() ?? new Suspension();
  }
}

/** By number. The first three are always there. */
export type Ports = readonly [Port, Port, Port, ...(Port | undefined)[]];

export const NULL_PORT = new Port();

/** What a redirection to or from a file makes. */
export class FilePort extends Port {
  override put(): Pending {
    throw noValueOutput();
  }
}

class ClosedPort extends FilePort {
  override write(): Pending {
    throw new Error("invalid argument");
  }

  override read(): Bytes {
    throw new Error("invalid argument");
  }
}

export const CLOSED_PORT = new ClosedPort();

/** A top-level output, which shows values among the bytes. */
export class PrintingPort extends Port {
  constructor(
    override readonly file: ElvishFile,
    private readonly indicator = "▶ ",
  ) {
    super(file);
  }

  override put(value: Value): Pending {
    return this.write(encode(`${this.indicator}${repr(value)}\n`));
  }
}

/** Adds values, and lines of bytes, to a list: the output of `( )`. */
export class CapturePort extends Port {
  private lines: Splitter | undefined;

  /** `values` is dropped at the end, since a background job may outlive the capture. */
  constructor(private values: Value[] | undefined) {
    super();
  }

  override put(value: Value): Pending {
    if (!this.values) throw noValueOutput();
    this.values.push(value);
    return undefined;
  }

  override write(bytes: Bytes): Pending {
    if (!this.values) throw new Error("write |1: file already closed");
    this.lines ??= new Splitter();
    this.lines.push(bytes);
    for (let line = this.lines.next(); line !== undefined; line = this.lines.next()) this.values.push(line);
    return undefined;
  }

  finishAfter(pending: Pending): Pending {
    return after(pending, () => {
      const last = this.lines?.finish();
      if (last !== undefined) this.put(last);
      this.values = undefined;
      return undefined;
    });
  }
}
