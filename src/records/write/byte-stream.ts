import type { Piece } from "./settings.js";

/**
 * What `formatStream` or `convertStream` gives, as a web stream of UTF-8. It is pulled only as it is read, and
 * cancelling it ends the reading behind it.
 *
 * @example
 * const blob = await new Response(toByteStream(formatStream(batches))).blob();
 */
export function toByteStream(pieces: AsyncIterable<Piece>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  const encoder = new TextEncoder();
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        let step = await iterator.next();
        while (!step.done && step.value.length === 0) step = await iterator.next();
        if (step.done) controller.close();
        else controller.enqueue(typeof step.value === "string" ? encoder.encode(step.value) : step.value);
      },
      async cancel() {
        await iterator.return?.();
      },
    },
    { highWaterMark: 0 },
  );
}
