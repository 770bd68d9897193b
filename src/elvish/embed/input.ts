// Feeds a host's data to port 0, only as fast as the code reads it.
import { awaited, type Task } from "../fibers/pending.js";
import { FiberGroup, promised } from "../fibers/scheduler.js";
import type { Processes } from "../host/host.js";
import { Link, ReaderGone } from "../io/link.js";
import type { Port } from "../io/port.js";
import { encode, fromByteArray } from "../values/bytes.js";
import { fromJs } from "../values/javascript.js";

/** A string or bytes go to the byte band. In a sequence, so does a `Uint8Array`; anything else is a value. */
export type Input = string | Uint8Array | Iterable<unknown> | AsyncIterable<unknown>;

function* send(input: Input, port: Port): Task {
  if (typeof input === "string") return yield port.write(encode(input));
  const sequence = input instanceof Uint8Array ? [input] : input;
  const items = Symbol.asyncIterator in sequence ? sequence[Symbol.asyncIterator]() : sequence[Symbol.iterator]();
  try {
    for (;;) {
      const next = items.next();
      const { done, value } = "then" in next ? yield* awaited(next) : next;
      if (done) return;
      yield value instanceof Uint8Array ? port.write(fromByteArray(value)) : port.put(fromJs(value));
    }
  } finally {
    Promise.resolve(items.return?.()).catch(() => undefined);
  }
}

export class InputFeed {
  private readonly link: Link;
  private readonly group = new FiberGroup();

  /** `onError` is told if the input itself fails. */
  constructor(input: Input, processes: Processes, onError: (error: unknown) => void) {
    this.link = new Link(processes);
    promised(this.group, send(input, this.link.output))
      .catch((error) => {
        if (!this.group.isInterrupted && !(error instanceof ReaderGone)) onError(error);
      })
      .finally(() => this.link.finish());
  }

  get port(): Port {
    return this.link.input;
  }

  close(): void {
    this.group.interrupt();
    this.link.abandon();
  }
}
