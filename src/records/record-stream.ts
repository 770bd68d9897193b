import { optionError } from "../errors/options.js";
import { toTypedObjects, toTypedRows } from "./columns/records.js";
import { toTable } from "./columns/table.js";
import { TypedReader } from "./columns/typed-reader.js";
import type { TableOf } from "./columns/types.js";
import type { Reader } from "./drive.js";
import type { Chunk } from "./input/input.js";
import { type Given, hasTypes, type ReadOptions } from "./options.js";
import { batchOf } from "./read.js";
import { RecordReader } from "./reader.js";
import type { ObjectOf, RowOf } from "./results.js";
import { addObjects } from "./shapes/objects.js";
import { addRows } from "./shapes/rows.js";

interface Batches<Options> {
  rows: RowOf<Options>[];
  objects: ObjectOf<Options>[];
  columns: TableOf<Options>;
}

function transformerOf<Item, Batch>(reader: Reader<Item>, build: (item: Item) => Batch): Transformer<Chunk, Batch> {
  const { signal } = reader.options;
  let abort: () => void;
  function drain(controller: TransformStreamDefaultController<Batch>): void {
    for (let item = reader.next(); item; item = reader.next()) controller.enqueue(build(item));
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

function transformerFor(shape: keyof Batches<object>, options: ReadOptions): Transformer<Chunk, unknown> {
  const builders = { rows: toTypedRows, objects: toTypedObjects, columns: toTable };
  if (!Object.hasOwn(builders, shape)) throw optionError("shape", '"rows", "objects" or "columns"', shape);
  if (shape === "columns" || hasTypes(options)) {
    return transformerOf(new TypedReader(options, shape, "stream"), (batch): unknown => builders[shape](batch));
  }
  if (shape === "rows") return transformerOf(new RecordReader(options, { takesHeader: false }), batchOf(addRows));
  return transformerOf(new RecordReader(options, { takesHeader: true }), batchOf(addObjects));
}

/**
 * A `TransformStream` from chunks of text or bytes to batches of rows or objects, or to tables.
 *
 * @example
 * const batches = response.body.pipeThrough(new RecordStream("objects"));
 */
export class RecordStream<Shape extends keyof Batches<Options>, const Options extends ReadOptions = object>
  implements TransformStream<Chunk, Batches<Options>[Shape]>
{
  declare readonly readable: ReadableStream<Batches<Options>[Shape]>;
  declare readonly writable: WritableStream<Chunk>;

  constructor(shape: Shape, options?: Given<Options>) {
    const transformer = transformerFor(shape, options ?? {});
    // `extends` would make Node load its web streams on every import, which takes longer than all the rest.
    Object.setPrototypeOf(RecordStream.prototype, TransformStream.prototype);
    // biome-ignore lint/correctness/noConstructorReturn: this is the call of the late-bound parent's constructor
    return Reflect.construct(TransformStream, [transformer], new.target) as this;
  }
}
