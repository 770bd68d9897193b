// One reading of one file: whole or a range, on one thread or several.
import { hasTypes, type ReadOptions } from "../records/options.js";
import { RecordReader, type Use } from "../records/reader.js";
import type { Run } from "../records/run.js";
import { feed, finish, type Pause } from "./feed.js";
import type { InputFile } from "./input-file.js";
import type { FileOptions } from "./options.js";
import { openRange } from "./range.js";
import type { Job, Part } from "./threads/part.js";
import { recordEvents } from "./typed.js";

/** Below this, not even threads that were asked for are started. */
const LEAST_SHARED_SIZE = 1 << 21;

export class Reading {
  readonly reader: RecordReader;
  private readonly file: InputFile;
  private readonly use: Use;
  private readonly fileOptions: FileOptions;
  private relocate = (error: unknown): unknown => error;

  private constructor(file: InputFile, reader: RecordReader, use: Use, fileOptions: FileOptions) {
    this.file = file;
    this.reader = reader;
    this.use = use;
    this.fileOptions = fileOptions;
    if (file.isSeekable) reader.total = Math.min(file.size as number, fileOptions.range?.end ?? Infinity);
  }

  static async open(file: InputFile, options: ReadOptions, use: Use, fileOptions: FileOptions): Promise<Reading> {
    if (hasTypes(options)) use = { ...use, needsNames: true, countsOnly: false };
    if (!fileOptions.range) return new Reading(file, new RecordReader(options, use), use, fileOptions);
    const { reader, relocate } = await openRange(file, options, use, fileOptions.range);
    return Object.assign(new Reading(file, reader, use, fileOptions), { relocate });
  }

  /** The records in order: as runs, or, where there is a `job`, as parts on which it has been done already. */
  events(): AsyncGenerator<Run | Pause, void, undefined>;
  events(job: Job | undefined): AsyncGenerator<Run | Pause | Part, void, undefined>;
  async *events(job?: Job): AsyncGenerator<Run | Pause | Part, void, undefined> {
    const { file, reader, use } = this;
    const { threads, range: { start, end } = { start: 0, end: Infinity } } = this.fileOptions;
    const size = (reader.total ?? 0) - start;
    try {
      if (job && this.canShare && size >= (threads ? LEAST_SHARED_SIZE : job.worthwhileSize)) {
        const { Schedule } = await import("./threads/schedule.js");
        yield* new Schedule(file, reader, use, job, { start, end }).events(threads);
      } else {
        yield* feed(reader, file.isSeekable ? file.slice(start, end) : file.chunks());
      }
      yield* finish(reader);
    } catch (error) {
      throw this.relocate(error);
    }
  }

  /** Runs `action`, whose errors are the reader's, and gives those the lines of the file. */
  relocating(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw this.relocate(error);
    }
  }

  /** Reads to the end, and gives the number of records. */
  async count(): Promise<number> {
    // A record that does not fit its types does not count.
    for await (const _ of recordEvents(this, "rows", { worthwhileSize: 2 ** 28, work: () => ({ kind: "count" }) }));
    return this.reader.rows;
  }

  /** A function cannot go to another thread, and work past `maxRows` would be wasted. */
  private get canShare(): boolean {
    const { process, maxRows = Infinity } = this.reader.options;
    return this.fileOptions.threads !== 1 && !process && maxRows === Infinity;
  }
}
