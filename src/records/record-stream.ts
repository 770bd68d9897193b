import { optionError } from "../errors/options.js";
import type { Chunk } from "./input/input.js";
import { WrittenSource } from "./input/written-source.js";
import type { ReadOptions, WithCallbacks } from "./options/options.js";
import { readSource } from "./pipeline/drive.js";
import { Pipeline } from "./pipeline/pipeline.js";
import type { ObjectOf, RowOf } from "./values/results.js";
import type { Sink } from "./values/sink.js";
import { objectSink, rowSink, tableSink } from "./values/sinks.js";
import type { TableOf } from "./values/typed/types.js";

interface Batches<Options> {
  rows: RowOf<Options>[];
  objects: ObjectOf<Options>[];
  columns: TableOf<Options>;
}

/** A platform's own transform drops the batches in its queue at an error. This pair has none, since it is pulled. */
function streamPair(sink: Sink<unknown>, options: ReadOptions): { readable: ReadableStream; writable: WritableStream } {
  const pipeline = new Pipeline(options, sink);
  const source = new WrittenSource();
  const batches = readSource(() => source, pipeline);
  const { signal } = options;
  let abort: () => void;
  const letGo = (): void => signal?.removeEventListener("abort", abort);
  const readable = new ReadableStream(
    {
      start(controller) {
        abort = () => {
          controller.error(signal?.reason);
          source.refuse(signal?.reason);
        };
        if (signal?.aborted) abort();
        else signal?.addEventListener("abort", abort);
      },
      async pull(controller) {
        try {
          const { done, value } = await batches.next();
          if (!done) return controller.enqueue(value);
          source.discardRest();
          controller.close();
        } catch (error) {
          source.refuse(error);
          controller.error(error);
        }
        letGo();
      },
      cancel(reason) {
        letGo();
        source.refuse(reason);
      },
    },
    { highWaterMark: 0 },
  );
  return { readable, writable: source.writable };
}

/**
 * A `TransformStream` from chunks of text or bytes to batches of rows or objects, or to tables. All records before
 * a bad one are given first.
 *
 * @example
 * const batches = response.body.pipeThrough(new RecordStream("objects"));
 */
export class RecordStream<Shape extends keyof Batches<Options>, const Options extends ReadOptions = object>
  implements TransformStream<Chunk, Batches<Options>[Shape]>
{
  declare readonly readable: ReadableStream<Batches<Options>[Shape]>;
  declare readonly writable: WritableStream<Chunk>;

  constructor(shape: Shape, options?: WithCallbacks<Options>) {
    const sinks = { rows: rowSink, objects: objectSink, columns: tableSink };
    if (!Object.hasOwn(sinks, shape)) throw optionError("shape", '"rows", "objects" or "columns"', shape);
    const { readable, writable } = streamPair(sinks[shape](), options ?? {});
    // `extends` would make Node load its web streams on every import, which takes longer than all the rest.
    Object.setPrototypeOf(RecordStream.prototype, TransformStream.prototype);
    const stream = Reflect.construct(TransformStream, [], new.target) as this;
    // The parent's own sides pass chunks unread. Locked, they cannot be sent to a worker in place of ours.
    stream.readable.getReader();
    // biome-ignore lint/correctness/noConstructorReturn: this is the call of the late-bound parent's constructor
    return Object.defineProperties(stream, { readable: { value: readable }, writable: { value: writable } });
  }
}
