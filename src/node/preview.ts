// Looks at a file before the real reading, which is the one to report.
import type { RecordLayout, RecordSpan } from "../records/header/span.js";
import { STALL } from "../records/input/source.js";
import type { ReadOptions } from "../records/options/options.js";
import { type OptionsWithUsage, USAGE, usageOf } from "../records/options/usage.js";
import { readSource } from "../records/pipeline/drive.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import type { Sink } from "../records/values/sink.js";
import { UNHEARD } from "../records/warnings.js";
import { namesOf } from "../records/write/arrangement.js";
import type { InputFile } from "./input-file.js";

/** The options that say where records and names are, without those that report or make values. */
export function forPreview(options: ReadOptions, makesRows = false): OptionsWithUsage {
  const onError = options.onError && ((): void => {});
  return {
    ...options,
    [USAGE]: usageOf(options, makesRows),
    onError,
    onWarning: UNHEARD,
    onProgress: undefined,
    onHeader: undefined,
    types: undefined,
    where: undefined,
  };
}

/** Gives each span as it is, and `"stalled"` when a pipe has fallen silent. */
export function spanSink(takesHeader: boolean): Sink<RecordSpan | "stalled"> {
  return {
    shape: "rows",
    takesHeader,
    needsNames: true,
    takeText: (span) => span,
    pause: (isStalled) => (isStalled ? "stalled" : undefined),
  };
}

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
export async function previewNames(file: InputFile, options: ReadOptions): Promise<string[]> {
  const names = new Set<string>();
  const pipeline = new Pipeline(forPreview(options), spanSink(true));
  let layout: RecordLayout | undefined;
  const addNames = (): void => {
    for (const name of layout ? namesOf(layout) : []) names.add(name);
  };
  try {
    for await (const span of readChunks(file.preview(), pipeline)) {
      if (span === "stalled" && pipeline.reader.layout) break;
      if (span === "stalled") continue;
      if (span.layout !== layout) addNames();
      ({ layout } = span);
      const { naming } = layout.format;
      if (layout.selection || (naming !== "keys" && naming !== "directive")) break;
      if (naming === "keys") for (let row = span.from; row < span.to; row++) span.record(row);
    }
  } catch {
    // The real reading meets the same problem, after it has given the records before.
  }
  layout ??= pipeline.reader.layout;
  addNames();
  return [...names];
}
