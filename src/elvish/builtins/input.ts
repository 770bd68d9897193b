import type { Task } from "../fibers/pending.js";
import { forEachChunk, forEachOfBands, ignore, readText } from "../io/inputs.js";
import { Splitter, withoutLineEnding } from "../io/splitter.js";
import { type Definitions, task } from "../run/builtin.js";
import type { Frame } from "../run/frame.js";
import { JsonReader } from "../text/json-read.js";
import { isAscii } from "../values/bytes.js";
import { asInteger, asString } from "../values/convert.js";
import { badValue } from "../values/errors.js";
import { repr } from "../values/repr.js";

export function checkedTerminator(text: string): string {
  if (text.length !== 1 || !isAscii(text)) throw badValue("terminator", "a single ASCII character", repr(text));
  return text;
}

function* completePieces(splitter: Splitter): Iterable<string> {
  for (let piece = splitter.next(); piece !== undefined; piece = splitter.next()) yield piece;
}

function* putPieces(frame: Frame, splitter: Splitter): Task {
  yield* forEachChunk(frame.input, (bytes) => {
    splitter.push(bytes);
    return frame.putAll(completePieces(splitter));
  });
  const last = splitter.finish();
  if (last !== undefined) yield frame.put(last);
}

export const input: Definitions = {
  slurp: task([], function* (frame) {
    yield frame.put(yield* readText(frame.input, Infinity));
  }),
  "read-bytes": task([asInteger], function* (frame, size) {
    if (size < 0) throw badValue("number of bytes", "non-negative", String(size));
    yield frame.put(yield* readText(frame.input, size));
  }),
  "read-upto": task([asString], function* (frame, terminator) {
    yield frame.put(yield* readText(frame.input, Infinity, checkedTerminator(terminator)));
  }),
  "read-line": task([], function* (frame) {
    yield frame.put(withoutLineEnding(yield* readText(frame.input, Infinity, "\n")));
  }),
  "from-lines": task([], (frame) => putPieces(frame, new Splitter())),
  "from-terminated": task([asString], (frame, terminator) =>
    putPieces(frame, new Splitter(checkedTerminator(terminator))),
  ),
  "from-json": task([], function* (frame) {
    const reader = new JsonReader();
    yield* forEachChunk(frame.input, (bytes) => frame.putAll(reader.push(bytes)));
    yield frame.putAll(reader.push(""));
  }),
  "only-bytes": task([], (frame) => forEachOfBands(frame.input, ignore, (bytes) => frame.ports[1].write(bytes))),
  "only-values": task([], (frame) => forEachOfBands(frame.input, (value) => frame.put(value), ignore)),
};
