import { optionError, POSITIVE } from "../errors/options.js";
import type { RecordSpan } from "../records/header/span.js";
import type { ReadOptions } from "../records/options/options.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { spanSink } from "../records/preview.js";
import { UNHEARD } from "../records/warnings.js";
import { readFile } from "./file-source.js";
import type { InputFile } from "./input-file.js";
import type { ByteRange } from "./options.js";
import { requireSeekable } from "./range.js";

/** No encoding takes more bytes for a code unit. */
const WIDEST_UNIT = 4;

/** Reads all of the file, since nothing less can tell a record's end from a line break inside quotes. */
export async function partition(file: InputFile, parts: number, options: ReadOptions): Promise<ByteRange[]> {
  if (!POSITIVE[1](parts) || parts === Infinity) throw optionError("parts", POSITIVE[0], parts);
  requireSeekable(file, "partition");
  const size = file.size ?? 0;
  // Each range reports its own warnings when it is read.
  const onWarning = options.onWarning ?? UNHEARD;
  const pipeline = new Pipeline(
    { ...options, onWarning, maxRows: undefined, types: undefined, where: undefined },
    spanSink(true),
  );
  const starts = [0];
  /** The rest of the file is shared evenly among the parts that are left. */
  const nextTarget = (): number => {
    const last = starts[starts.length - 1];
    return last + (size - last) / (parts - starts.length + 1);
  };

  function cutIn(span: RecordSpan): void {
    const { units } = span.block;
    const reach = pipeline.reader.input.origin.index + units.length * (typeof units === "string" ? WIDEST_UNIT : 1);
    // The first part keeps the first record.
    const from = span.from + Number(pipeline.rows === span.to - span.from);
    for (let row = from; row < span.to && starts.length < parts && nextTarget() < reach; row++) {
      const { index } = span.place(row);
      if (index >= nextTarget()) starts.push(index);
    }
  }

  for await (const span of readFile(file, pipeline)) {
    if (typeof span !== "string") cutIn(span);
    if (starts.length === parts) break;
  }
  return starts.map((start, i) => ({ start, end: starts[i + 1] ?? size }));
}
