// `use runecut`: CSV and logs as streams of values.
import type * as Runecut from "../../../index.js";
import { awaited, perform, type Task } from "../../fibers/pending.js";
import { promised } from "../../fibers/scheduler.js";
import { OpenFile } from "../../io/file.js";
import { type Inputs, readSome } from "../../io/inputs.js";
import { Port } from "../../io/port.js";
import { type Definition, type Definitions, producer, pure, task } from "../../run/builtin.js";
import type { Options } from "../../run/callable.js";
import type { Frame } from "../../run/frame.js";
import { ANY_OPTIONS, INPUTS, optional } from "../../run/signature.js";
import { compareStrings, toByteArray } from "../../values/bytes.js";
import { asListOf, asString } from "../../values/convert.js";
import { badValue } from "../../values/errors.js";
import { fromJs } from "../../values/javascript.js";
import { ElvishList } from "../../values/list.js";
import { ElvishMap } from "../../values/map.js";
import { Float, isInteger } from "../../values/numbers.js";
import { kindOf } from "../../values/operations.js";
import { toText } from "../../values/repr.js";
import type { Value } from "../../values/value.js";
import { inScriptTerms, libraryOptions } from "./options.js";
import { Reports } from "./reports.js";

type Library = typeof Runecut;
type Stream = (source: Runecut.Source, options: object) => AsyncIterator<unknown[]>;

const MOST_ROWS_HELD = 1024;

async function* chunksOf(frame: Frame, port: Port): AsyncIterable<Uint8Array> {
  for (;;) {
    const bytes = await promised(frame.job, readSome(port));
    if (bytes === "") return;
    yield toByteArray(bytes);
  }
}

/** The library's own errors are those about input and about options. */
function* explained(work: Task): Task {
  try {
    yield* work;
  } catch (error) {
    throw error instanceof SyntaxError || error instanceof TypeError
      ? new Error(inScriptTerms(error.message), { cause: error })
      : error;
  }
}

function* putRecords(frame: Frame, stream: Stream, path: string | undefined, options: Options): Task {
  const reports = new Reports(frame, options);
  const file =
    path === undefined
      ? undefined
      : new OpenFile(path, yield* awaited(frame.host.files.open(path, { access: "read" })));
  let batches: AsyncIterator<unknown[]> | undefined;
  try {
    batches = stream(chunksOf(frame, file ? new Port(file) : frame.input), reports.options);
    for (;;) {
      const batch = yield* awaited(batches.next());
      yield* reports.deliver();
      if (batch.done) return;
      yield frame.putAll(batch.value.map(fromJs));
    }
  } finally {
    file?.close();
    batches?.return?.().catch(() => undefined);
  }
}

function reader(stream: Stream): Definition {
  return task([optional(asString), ANY_OPTIONS], (frame, path, options) =>
    explained(putRecords(frame, stream, path, options)),
  );
}

function cellFrom(value: Value): Runecut.Cell {
  if (value instanceof Float) return value.value;
  return value === null || typeof value === "boolean" || isInteger(value) ? value : toText(value);
}

/** A map has no order, so its columns are sorted by name. */
function rowFrom(value: Value): Runecut.WritableRow {
  if (value instanceof ElvishList) return Array.from(value, cellFrom);
  if (!(value instanceof ElvishMap)) throw badValue("input to runecut:write", "map or list", kindOf(value));
  const cells = value.entries().map(([name, cell]) => [toText(name), cellFrom(cell)] as const);
  return Object.fromEntries(cells.sort(([a], [b]) => compareStrings(a, b)));
}

function* writeRows({ formatStream }: Library, frame: Frame, inputs: Inputs, options: Options): Task {
  const reports = new Reports(frame, options);
  const held: Runecut.WritableRow[] = [];
  let hasEnded = false;
  function* batches(): Iterable<Runecut.WritableRow[]> {
    while (!hasEnded || held.length > 0) yield held.splice(0);
  }
  const texts = formatStream(batches(), reports.options);
  function* flush(): Task<boolean> {
    const text = yield* awaited(texts.next());
    if (!text.done) yield frame.print(text.value);
    return !text.done;
  }
  // The first row goes alone, so that the columns do not depend on how fast the others come.
  let mostHeld = 1;
  yield inputs.visitAll(
    (value) => {
      if (held.push(rowFrom(value)) < mostHeld) return undefined;
      mostHeld = MOST_ROWS_HELD;
      return perform(flush());
    },
    () => (held.length > 0 ? perform(flush()) : undefined),
  );
  hasEnded = true;
  while (yield* flush());
  yield* reports.deliver();
}

export const runecut = (library: Library): Definitions => ({
  read: reader(library.streamObjects),
  "read-rows": reader(library.streamRows),
  write: task([INPUTS, ANY_OPTIONS], (frame, inputs, options) => explained(writeRows(library, frame, inputs, options))),
  split: producer([asString, ANY_OPTIONS], (text, options) => library.split(text, libraryOptions(options))),
  join: pure([asListOf(asString), ANY_OPTIONS], (fields, options) => library.join(fields, libraryOptions(options))),
});
