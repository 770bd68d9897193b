// Puts a file's chunks through a reader.
import type { RecordReader } from "../records/reader.js";
import type { Run } from "../records/run.js";
import { BrokenGzip } from "./gunzip.js";

/** Comes between runs: all input at hand is `"used"`, or a pipe has `"stalled"` since. */
export type Pause = "used" | "stalled";

export function* runsAtHand(reader: RecordReader): Generator<Run, void, undefined> {
  for (let run = reader.next(); run; run = reader.next()) yield run;
}

/** Gives the records that are only held back for a fuller sample. */
function* runsDespiteStall(reader: RecordReader): Generator<Run, void, undefined> {
  reader.input.isStalled = true;
  yield* runsAtHand(reader);
  reader.input.isStalled = false;
}

/** Leaves the reader open for more. */
export async function* feed(
  reader: RecordReader,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Run | Pause, void, undefined> {
  try {
    for await (const chunk of chunks) {
      reader.push(chunk);
      for (const run of chunk.length > 0 ? runsAtHand(reader) : runsDespiteStall(reader)) yield run;
      if (reader.isDone) return;
      yield chunk.length > 0 ? "used" : "stalled";
    }
  } catch (error) {
    if (!(error instanceof BrokenGzip)) throw error;
    yield* runsDespiteStall(reader);
    if (reader.isDone) return;
    throw error.at(reader.input.origin);
  }
}

export function finish(reader: RecordReader): Generator<Run, void, undefined> {
  reader.finish();
  return runsAtHand(reader);
}

export async function* feedAll(
  reader: RecordReader,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Run | Pause, void, undefined> {
  yield* feed(reader, chunks);
  yield* finish(reader);
}

/** For a look at the input before the real reading, which is the one to report. */
export function quietly<Options extends object>(options: Options): Options {
  const { onError } = options as { onError?: unknown };
  return {
    ...options,
    onError: onError && (() => {}),
    onWarning: undefined,
    onProgress: undefined,
    maxRows: undefined,
  };
}
