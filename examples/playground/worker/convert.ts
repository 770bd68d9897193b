import type { ParseError } from "runecut";
import { convertStream, toByteStream } from "runecut/convert";
import type { Job } from "../jobs.js";
import { Stopwatch } from "../pace.js";

const MEDIA_TYPES = { csv: "text/csv", jsonl: "application/jsonl" };

export const convert: Job<"convert"> = async ({ file, options, to }, report) => {
  const leftOut = { misfits: 0, badRecords: 0 };
  let note: string | undefined;
  const chunks = convertStream(file, {
    ...options,
    to,
    onProgress: new Stopwatch(file, report).onProgress,
    onError: ({ code }) => leftOut[code === "type-mismatch" ? "misfits" : "badRecords"]++,
    // The page has listed the warnings of the reading already.
    onWarning({ code, problem }: ParseError) {
      if (code === "escaped-formulas") note = problem;
    },
  });
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const response = new Response(readable, { headers: { "content-type": MEDIA_TYPES[to] } });
  // A response would hide the error of its body, which the pipe gives as it is.
  const [, converted] = await Promise.all([
    toByteStream(chunks).pipeTo(writable, { preventAbort: true }),
    response.blob(),
  ]);
  return { file: converted, ...leftOut, note };
};
