import { optionError } from "../errors/options.js";
import type { Chunk } from "./input/input.js";
import type { ReadOptions } from "./options.js";
import { batchOf, type ObjectOf, type RowOf } from "./read.js";
import { RecordReader } from "./reader.js";
import type { Run } from "./run.js";
import { addObjects } from "./shapes/objects.js";
import { addRows } from "./shapes/rows.js";

interface Batches<Options> {
  rows: RowOf<Options>[];
  objects: ObjectOf<Options>[];
}

function transformerOf<Batch>(reader: RecordReader, build: (run: Run) => Batch): Transformer<Chunk, Batch> {
  const { signal } = reader.options;
  let abort: () => void;
  function drain(controller: TransformStreamDefaultController<Batch>): void {
    for (let run = reader.next(); run; run = reader.next()) controller.enqueue(build(run));
    if (!reader.isDone) return;
    signal?.removeEventListener("abort", abort);
    controller.terminate();
  }
  return {
    start(controller) {
      abort = () => controller.error(signal?.reason);
      if (signal?.aborted) abort();
      else signal?.addEventListener("abort", abort, { once: true });
    },
    transform(chunk, controller) {
      reader.push(chunk);
      drain(controller);
    },
    flush(controller) {
      reader.finish();
      drain(controller);
    },
  };
}

/**
 * A `TransformStream` from chunks of text or bytes to batches of records.
 *
 * @example
 * const batches = response.body.pipeThrough(new RecordStream("objects"));
 */
export class RecordStream<Shape extends keyof Batches<Options>, const Options extends ReadOptions = object>
  implements TransformStream<Chunk, Batches<Options>[Shape]>
{
  declare readonly readable: ReadableStream<Batches<Options>[Shape]>;
  declare readonly writable: WritableStream<Chunk>;

  constructor(shape: Shape, options?: Options) {
    if (shape !== "rows" && shape !== "objects") throw optionError("shape", '"rows" or "objects"', shape);
    const reader = new RecordReader(options ?? {}, { takesHeader: shape !== "rows" });
    const transformer = transformerOf<unknown>(reader, shape === "rows" ? batchOf(addRows) : batchOf(addObjects));
    // `extends` would make Node load its web streams on every import, which takes longer than all the rest.
    Object.setPrototypeOf(RecordStream.prototype, TransformStream.prototype);
    // biome-ignore lint/correctness/noConstructorReturn: this is the call of the late-bound parent's constructor
    return Reflect.construct(TransformStream, [transformer], new.target) as this;
  }
}
