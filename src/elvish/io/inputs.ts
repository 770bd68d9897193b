// Reading a port to its end.
import { forEach } from "../fibers/loops.js";
import { after, attempt, type Pending, rethrow, type Task } from "../fibers/pending.js";
import { FiberGroup, pace, promised } from "../fibers/scheduler.js";
import { CHUNK_SIZE } from "../host/files.js";
import { type Bytes, decode } from "../values/bytes.js";
import type { Value } from "../values/value.js";
import { NOT_YET, type Port } from "./port.js";
import { Splitter } from "./splitter.js";

export type Visit<Item> = (item: Item) => Pending;

/** What a command such as `each` works on: the elements of its last argument, or else what port 0 gives. */
export interface Inputs extends AsyncIterable<Value> {
  /** @internal `onIdle` is called before each wait for more. */
  visitAll(visit: Visit<Value>, onIdle?: () => Pending): Pending;
}

export const ignore = (): Pending => undefined;

export function inputsFrom(values: Iterable<Value>): Inputs {
  return {
    visitAll: (visit) => forEach(values, visit),
    async *[Symbol.asyncIterator]() {
      yield* values;
    },
  };
}

/** The values and the lines of a port, merged as they arrive. */
export class PortInputs implements Inputs {
  private readonly lines = new Splitter();
  private hasMoreBytes = true;

  constructor(private readonly port: Port) {}

  /** As in Elvish, the port is read to its end even after a visit has failed. */
  visitAll(visit: Visit<Value>, onIdle = ignore): Pending {
    return attempt(
      () => this.visitRest(visit, onIdle),
      (error) => after(this.visitRest(ignore, ignore), () => rethrow(error)),
    );
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Value> {
    for (;;) {
      const ready = this.next();
      const value = ready === NOT_YET ? await promised(new FiberGroup(), this.awaitNext()) : ready;
      if (value === undefined) return;
      yield value;
    }
  }

  private *awaitNext(): Task<Value | undefined> {
    for (let value = this.next(); ; value = this.next()) {
      if (value !== NOT_YET) return value;
      yield this.port.waitForInput();
    }
  }

  private next(): Value | typeof NOT_YET | undefined {
    const value = this.port.take();
    if (value !== undefined && value !== NOT_YET) return value;
    while (this.hasMoreBytes) {
      const line = this.lines.next();
      if (line !== undefined) return line;
      const bytes = this.port.read(CHUNK_SIZE);
      if (bytes === undefined) return NOT_YET;
      if (bytes === "") this.hasMoreBytes = false;
      else this.lines.push(bytes);
    }
    return this.lines.finish() ?? value;
  }

  private visitRest(visit: Visit<Value>, onIdle: () => Pending): Pending {
    for (let value = this.next(); value !== undefined; value = this.next()) {
      const pending = value === NOT_YET ? (onIdle() ?? this.port.waitForInput()) : (visit(value) ?? pace());
      if (pending) return pending.andThen(() => this.visitRest(visit, onIdle));
    }
    return undefined;
  }
}

export function* collect(inputs: Inputs): Task<Value[]> {
  const values: Value[] = [];
  yield inputs.visitAll((value) => void values.push(value));
  return values;
}

/** The next bytes, or none at the end. */
export function* readSome(port: Port, size = CHUNK_SIZE, terminator?: string): Task<Bytes> {
  yield pace();
  for (;;) {
    const bytes = port.read(size, terminator);
    if (bytes !== undefined) return bytes;
    yield port.waitForInput();
  }
}

/** Reads `size` bytes, or through the terminator, and no further. */
export function* readText(port: Port, size: number, terminator?: string): Task<string> {
  let bytes = "";
  while (bytes.length < size) {
    const more = yield* readSome(port, size - bytes.length, terminator);
    bytes += more;
    if (more === "" || more.at(-1) === terminator) break;
  }
  return decode(bytes);
}

export function* forEachChunk(port: Port, visit: Visit<Bytes>): Task {
  for (let bytes = yield* readSome(port); bytes !== ""; bytes = yield* readSome(port)) yield visit(bytes);
}

/** Reads both bands to their ends, and keeps them apart. */
export function* forEachOfBands(port: Port, visitValue: Visit<Value>, visitBytes: Visit<Bytes>): Task {
  for (let hasMoreBytes = true; ; yield pace()) {
    const value = port.take();
    if (value !== undefined && value !== NOT_YET) {
      yield visitValue(value);
      continue;
    }
    const bytes: Bytes | undefined = hasMoreBytes ? port.read(CHUNK_SIZE) : "";
    hasMoreBytes = bytes !== "";
    if (bytes) yield visitBytes(bytes);
    else if (value === undefined && !hasMoreBytes) return;
    else yield port.waitForInput();
  }
}
