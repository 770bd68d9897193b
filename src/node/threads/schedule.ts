// Shares a file's parts among threads, and gives the results in order.
//
// A part is worked on as if a record started there. Its result counts only if the main reader, having come that
// far, stands between two records. The reader is then moved past the part; otherwise it reads the part itself.
// So every cut that counts is a true record boundary, and no pass over the file is spent on finding them.
import { availableParallelism } from "node:os";
import type { ReadOptions } from "../../records/options.js";
import type { RecordReader, Use } from "../../records/reader.js";
import type { Layout, Run } from "../../records/run.js";
import { feed, type Pause } from "../feed.js";
import { handoverOf } from "../handover.js";
import { type InputFile, shareEventLoop } from "../input-file.js";
import type { ByteRange } from "../options.js";
import { CutFinder } from "./cuts.js";
import type { Job, Part, Task } from "./part.js";
import { PartReader } from "./part-reader.js";
import { hasWorkerFile, Pool, TASKS_EACH } from "./pool.js";

const FIRST_PART_SIZE = 1 << 18;
const LEAST_PART_SIZE = 1 << 16;
const GREATEST_PART_SIZE = 1 << 20;
/** A part ends at a line's end, so a long line stretches it. Past this, the main reader streams it. */
const LARGEST_PART = 2 * GREATEST_PART_SIZE;
/** Larger parts cost less to hand over, so they are as large as keeps all output in waiting to about this. */
const WAITING_OUTPUT = 18 << 20;
/** Room for the main thread to work ahead while it waits for a part. Each part in waiting holds its output. */
const OWN_PARTS = 3;
/** One thread writes all output, so more than this gain little and each costs memory. */
const MOST_AUTOMATIC_THREADS = 4;
/** In these, a LF byte is not a place where decoding can start. */
const UNCUTTABLE_ENCODING = /^(?:utf-16|iso-2022)/;

/** What held when a part was given out. */
interface Premise {
  readonly layout: Layout;
  readonly encoding: string | undefined;
  readonly shared: Pick<Task, "fd" | "series" | "options" | "use" | "handover">;
}

interface Slot extends ByteRange {
  /** Unset until it is given out. */
  premise?: Premise;
  result?: { readonly part: Part | undefined };
}

function withoutCallbacks(options: ReadOptions): ReadOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => name !== "signal" && typeof value !== "function"),
  );
}

export class Schedule {
  private readonly file: InputFile;
  private readonly reader: RecordReader;
  private readonly use: Use;
  private readonly job: Job;
  private readonly range: ByteRange;
  private readonly cuts: CutFinder;
  private readonly pool = new Pool();
  private readonly ownParts = new PartReader();
  private readonly slots: Slot[] = [];
  private readonly spares: ArrayBuffer[] = [];
  /** Where the last slot ends. */
  private planned: number;
  private premise: Premise | undefined;
  private partSize = FIRST_PART_SIZE;
  private hasMoreCuts = true;

  constructor(file: InputFile, reader: RecordReader, use: Use, job: Job, range: ByteRange) {
    this.file = file;
    this.reader = reader;
    this.use = use;
    this.job = job;
    this.range = range;
    this.cuts = new CutFinder(file.fd);
    this.planned = range.start;
  }

  async *events(asked: number | undefined): AsyncGenerator<Run | Pause | Part, void, undefined> {
    const { file, reader, pool, slots, range } = this;
    const size = (reader.total as number) - range.start;
    const wanted = asked ?? Math.min(availableParallelism(), MOST_AUTOMATIC_THREADS);
    const threads = hasWorkerFile() ? Math.min(wanted, Math.ceil(size / FIRST_PART_SIZE)) : 1;
    const room = (threads - 1) * TASKS_EACH + OWN_PARTS;
    try {
      for (let i = 1; i < threads; i++) pool.addWorker(size < this.job.worthwhileSize);
      while (threads > 1 && !reader.isDone) {
        await shareEventLoop();
        reader.options.signal?.throwIfAborted();
        pool.poll();
        // The reader's first part shows the dialect, which makes for better cuts.
        this.plan(reader.layout ? room : 1);
        this.giveOut();
        const [first] = slots;
        if (!first) break;
        if (first.premise && !first.result) {
          if (!this.workAhead()) await pool.nextEvent();
          continue;
        }
        slots.shift();
        const part = first.result?.part;
        if (part && this.movePast(first, part)) yield part;
        else yield* feed(reader, file.slice(first.start, first.end));
        if (part) this.resizeParts(first, part, room);
        if (part?.bytes) this.spares.push(part.bytes.buffer);
      }
      yield* feed(reader, file.slice(this.planned, range.end));
    } finally {
      await pool.close();
    }
  }

  private plan(length: number): void {
    const { reader, slots } = this;
    while (slots.length < length && this.hasMoreCuts) {
      const end = this.cuts.find(this.planned + this.partSize, reader.total as number, reader.layout?.format.dialect);
      this.hasMoreCuts = end !== undefined;
      if (end === undefined) return;
      slots.push({ start: this.planned, end });
      this.planned = end;
    }
  }

  private resizeParts({ start, end }: Slot, { bytes }: Part, room: number): void {
    const growth = (bytes?.length ?? 0) / (end - start);
    this.partSize = Math.max(LEAST_PART_SIZE, Math.min(GREATEST_PART_SIZE, Math.floor(WAITING_OUTPUT / room / growth)));
  }

  private giveOut(): void {
    while (this.pool.hasRoom) {
      const [slot, task] = this.nextTask() ?? [];
      if (!slot || !task) return;
      this.pool.send(task, (part) => {
        slot.result = { part };
      });
    }
  }

  private workAhead(): boolean {
    const [slot, task] = this.nextTask() ?? [];
    if (slot && task) slot.result = { part: this.ownParts.read(task) };
    return slot !== undefined;
  }

  /** The first slot is never given out: the main reader is about to read it, which needs no copy of the output. */
  private nextTask(): [Slot, Task] | undefined {
    const { layout, input } = this.reader;
    const slot = this.slots.find(({ premise, start, end }, i) => i > 0 && !premise && end - start <= LARGEST_PART);
    const work = slot && layout && !UNCUTTABLE_ENCODING.test(input.encoding ?? "") && this.job.work();
    if (!work) return undefined;
    if (!this.holds(this.premise)) this.premise = this.premiseNow(layout);
    slot.premise = this.premise;
    return [slot, { ...this.premise.shared, start: slot.start, end: slot.end, work, spare: this.spares.pop() }];
  }

  private holds(premise: Premise | undefined): premise is Premise {
    return (
      premise !== undefined && premise.layout === this.reader.layout && premise.encoding === this.reader.input.encoding
    );
  }

  private premiseNow(layout: Layout): Premise {
    const { reader, use } = this;
    const { encoding } = reader.input;
    const series = (this.premise?.shared.series ?? 0) + 1;
    const handover = handoverOf(reader, layout);
    return {
      layout,
      encoding,
      shared: { fd: this.file.fd, series, options: withoutCallbacks(reader.options), use, handover },
    };
  }

  /** Gives false if the part's result does not count. */
  private movePast({ start, end, premise }: Slot, part: Part): boolean {
    const { reader } = this;
    const { input } = reader;
    const isBetweenRecords = input.origin.index === start;
    if (!isBetweenRecords || !this.holds(premise)) return false;
    input.origin = { index: end, line: input.origin.line + part.lines, column: 1 };
    input.mayBeCodePage &&= part.mayBeCodePage;
    reader.rows += part.rows;
    this.file.position = end;
    reader.options.onProgress?.({ read: end, total: reader.total, rows: reader.rows });
    return true;
  }
}
