// The ports that a host can give to code.
import { awaited, type Pending, perform } from "../fibers/pending.js";
import type { HostFile } from "../host/host.js";
import { ElvishFile, OpenFile } from "../io/file.js";
import { NULL_PORT, Port, PrintingPort } from "../io/port.js";
import { type Bytes, decode, toByteArray } from "../values/bytes.js";
import type { Value } from "../values/value.js";

/** Keeps all that is written to it. */
export class Collector extends Port {
  readonly values: Value[] = [];
  private bytes: Bytes = "";

  get output(): string {
    return decode(this.bytes);
  }

  /** @internal */
  override put(value: Value): Pending {
    this.values.push(value);
    return undefined;
  }

  /** @internal */
  override write(bytes: Bytes): Pending {
    this.bytes += bytes;
    return undefined;
  }
}

/** If one of these returns a promise, the writer waits for it. */
export interface PortCallbacks {
  onValue?(value: Value): unknown;
  onBytes?(bytes: Uint8Array): unknown;
}

export const isPromise = (result: unknown): result is PromiseLike<unknown> =>
  typeof result === "object" && result !== null && "then" in result && typeof result.then === "function";

const waitFor = (result: unknown): Pending => (isPromise(result) ? perform(awaited(result)) : undefined);

class CallbackPort extends Port {
  constructor(private readonly callbacks: PortCallbacks) {
    super();
  }

  override put(value: Value): Pending {
    return waitFor(this.callbacks.onValue?.(value));
  }

  override write(bytes: Bytes): Pending {
    return waitFor(this.callbacks.onBytes?.(toByteArray(bytes)));
  }
}

export const ports = {
  /** Has nothing to read, and discards what is written. */
  empty: (): Port => NULL_PORT,
  collector: (): Collector => new Collector(),
  fromCallbacks: (callbacks: PortCallbacks): Port => new CallbackPort(callbacks),
  /** Reads and writes the file's bytes, and prints values as the top level does. */
  fromFile: (file: ElvishFile | HostFile, name = "[file]"): Port =>
    new PrintingPort(file instanceof ElvishFile ? file : new OpenFile(name, file)),
};
