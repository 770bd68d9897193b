// Looks at an input before the real reading, which is the one to report.

import type { RecordLayout, RecordSpan } from "./header/span.js";
import type { ReadOptions } from "./options/options.js";
import { type OptionsWithUsage, USAGE, usageOf } from "./options/usage.js";
import { Pipeline } from "./pipeline/pipeline.js";
import type { Sink } from "./values/sink.js";
import { UNHEARD } from "./warnings.js";
import { meetKeys, namesOf } from "./write/arrangement.js";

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
    schema: undefined,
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

/** The names in what `read` puts through a pipeline, in order. Where they can change, that takes all of it. */
export async function gatherNames(
  options: ReadOptions,
  read: <Batch>(pipeline: Pipeline<Batch>) => AsyncIterable<Batch>,
): Promise<string[]> {
  const names = new Set<string>();
  const pipeline = new Pipeline(forPreview(options), spanSink(true));
  let layout: RecordLayout | undefined;
  const addNames = (): void => {
    for (const name of layout ? namesOf(layout) : []) names.add(name);
  };
  try {
    for await (const span of read(pipeline)) {
      if (span === "stalled" && pipeline.reader.layout) break;
      if (span === "stalled") continue;
      if (span.layout !== layout) addNames();
      ({ layout } = span);
      const { naming } = layout.format;
      if (layout.selection || (naming !== "keys" && naming !== "directive")) break;
      if (naming === "keys" && !meetKeys(span)) break;
    }
  } catch {
    // The real reading meets the same problem, after it has given the records before.
  }
  layout ??= pipeline.reader.layout;
  addNames();
  return [...names];
}
