import { optionError, POSITIVE } from "../errors/options.js";
import type { ReadOptions } from "../records/options.js";
import { RecordReader } from "../records/reader.js";
import type { Run } from "../records/run.js";
import { feedAll } from "./feed.js";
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
  const reader = new RecordReader({ ...options, maxRows: undefined }, { takesHeader: true });
  reader.total = size;
  const starts = [0];
  /** The rest of the file is shared evenly among the parts that are left. */
  const nextTarget = (): number => {
    const last = starts[starts.length - 1];
    return last + (size - last) / (parts - starts.length + 1);
  };

  function cutIn(run: Run): void {
    const { units } = run.block;
    const reach = reader.input.origin.index + units.length * (typeof units === "string" ? WIDEST_UNIT : 1);
    // The first part keeps the first record.
    const from = run.from + Number(reader.rows === run.to - run.from);
    for (let row = from; row < run.to && starts.length < parts && nextTarget() < reach; row++) {
      const { index } = run.place(row);
      if (index >= nextTarget()) starts.push(index);
    }
  }

  for await (const run of feedAll(reader, file.chunks())) {
    if (typeof run !== "string") cutIn(run);
    if (starts.length === parts) break;
  }
  return starts.map((start, i) => ({ start, end: starts[i + 1] ?? size }));
}
