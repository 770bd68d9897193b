// Looks at a file before the real reading, which is the one to report.
import { STALL } from "../records/input/source.js";
import type { ReadOptions } from "../records/options/options.js";
import { readSource } from "../records/pipeline/drive.js";
import type { Pipeline } from "../records/pipeline/pipeline.js";
import { gatherNames } from "../records/preview.js";
import type { InputFile } from "./input-file.js";

/** Puts chunks of a file through a pipeline of its own. */
export function readChunks<Batch>(
  chunks: AsyncGenerator<Uint8Array, void, undefined>,
  pipeline: Pipeline<Batch>,
): AsyncIterableIterator<Batch> {
  async function next(): Promise<{ done?: boolean; value?: unknown }> {
    const step = await chunks.next();
    return step.value?.length === 0 ? { value: STALL } : step;
  }
  return readSource(() => ({ next, release: () => chunks.return() }), pipeline);
}

/**
 * The names that reading `file` will meet, in order. Where they can change, that takes a pass over all of a file,
 * or over as much of a pipe as can be previewed.
 */
export function previewNames(file: InputFile, options: ReadOptions): Promise<string[]> {
  return gatherNames(options, (pipeline) => readChunks(file.preview(), pipeline));
}
