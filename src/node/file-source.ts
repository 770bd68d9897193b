// A file as a source for the pipeline: whole or a range, on one thread or several.

import { type OpenSource, STALL } from "../records/input/source.js";
import { checkReadOptions, type ReadOptions } from "../records/options/options.js";
import { type Pace, readSource } from "../records/pipeline/drive.js";
import type { Pipeline } from "../records/pipeline/pipeline.js";
import { InputFile } from "./input-file.js";
import { checkPath, type FileOptions, takeFileOptions } from "./options.js";
import { enterRange } from "./range.js";
import type { SharedJob } from "./threads/jobs.js";

/** Below this, not even threads that were asked for are started. */
const LEAST_SHARED_SIZE = 1 << 21;

/** A function cannot go to another thread, work past `maxRows` would be wasted, and any part might be the footer. */
function canShare({ options }: Pipeline<unknown>, { threads }: FileOptions): boolean {
  const callsBack = options.process || typeof options.header === "function";
  return threads !== 1 && !callsBack && !options.skipFooter && (options.maxRows ?? Infinity) === Infinity;
}

async function* piecesOf<Batch>(
  file: InputFile,
  pipeline: Pipeline<Batch>,
  fileOptions: FileOptions,
  job: SharedJob<Batch> | undefined,
): AsyncGenerator<unknown, void, undefined> {
  const { threads, range } = fileOptions;
  if (range) {
    // Partition cuts nowhere in the footer, so all of that is in the last range.
    pipeline.reader.input.hasFooter = range.end >= (file.size ?? 0);
    await enterRange(file, pipeline, range);
  }
  if (!file.isSeekable) {
    for await (const chunk of file.chunks()) yield chunk.length > 0 ? chunk : STALL;
    return;
  }
  const { start, end } = range ?? { start: 0, end: Infinity };
  const size = Math.min(file.size as number, end) - start;
  if (job && canShare(pipeline, fileOptions) && size >= (threads ? LEAST_SHARED_SIZE : job.worthwhileSize)) {
    const { Schedule } = await import("./threads/schedule.js");
    yield* new Schedule(file, pipeline, job, { start, end }).pieces(threads);
  } else {
    yield* file.slice(start, end);
  }
}

/** Gives the pipeline's batches for a file that is open, and stays so. With a `job`, threads may share the work. */
export function readFile<Batch>(
  file: InputFile,
  pipeline: Pipeline<Batch>,
  fileOptions: FileOptions = {},
  job?: SharedJob<Batch>,
  pace?: Pace,
): AsyncIterableIterator<Batch> {
  const pieces = piecesOf(file, pipeline, fileOptions, job);
  const source: OpenSource = {
    size: file.size && Math.min(file.size, fileOptions.range?.end ?? Infinity),
    next: () => pieces.next(),
    release: () => pieces.return(),
  };
  return readSource(() => source, pipeline, pace);
}

/** Checks the arguments at once, but opens the file only when the first item is asked for. */
export function fromFile<Item>(
  path: string | URL,
  allOptions: ReadOptions & FileOptions,
  itemsOf: (file: InputFile, options: ReadOptions, fileOptions: FileOptions) => AsyncIterable<Item>,
): AsyncIterableIterator<Item> {
  checkPath(path);
  const [fileOptions, options] = takeFileOptions(allOptions);
  checkReadOptions(options);
  return (async function* (): AsyncGenerator<Item, void, undefined> {
    const file = new InputFile(path);
    try {
      yield* itemsOf(file, options, fileOptions);
    } finally {
      file.close();
    }
  })();
}
