// Node's streams as async iterables, with care for how they fail and how they are let go.

interface NodeStream<Item> extends AsyncIterable<Item> {
  readonly method?: unknown;
  readonly httpVersion?: unknown;
  on?(event: "error", listener: () => void): unknown;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<Item>;
  resume?(): unknown;
  destroy?(): unknown;
}

/** An `error` event with no listener ends the process. The stream keeps the error, and its iterator throws it. */
export function keepErrorForReading(source: object): void {
  const stream = source as NodeStream<unknown>;
  if (typeof stream.on === "function" && typeof stream.destroy === "function") stream.on("error", () => {});
}

/** Starts to read any async iterable. `release` lets go of it, also before its first item. */
export function iterate<Item>(source: AsyncIterable<Item>): { iterator: AsyncIterator<Item>; release(): unknown } {
  const stream: NodeStream<Item> = source;
  const isRequest = typeof stream.method === "string" && typeof stream.httpVersion === "string";
  if (isRequest && stream.iterator) {
    // Destroying a server's request would take the socket that the answer needs, so the rest is read and dropped.
    const iterator = stream.iterator({ destroyOnReturn: false });
    return { iterator, release: () => iterator.return?.().then(() => stream.resume?.()) };
  }
  const iterator = source[Symbol.asyncIterator]();
  return {
    iterator,
    release() {
      // A stream's iterator lets go only once it has started and is not waiting.
      if (typeof stream.destroy === "function") stream.destroy();
      return iterator.return?.();
    },
  };
}
