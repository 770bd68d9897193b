// A source that shares a file's parts among threads, and gives each in order: finished, or else as its bytes.
//
// A part is worked on as if a record started there. Its result counts only if the main reader, having come that
// far, stands between two records. The reader is then moved past the part; otherwise it reads the part itself.
// So every cut that counts is a true record boundary, and no pass over the file is spent on finding them.

import { availableParallelism } from "node:os";
import type { RecordLayout } from "../../records/header/span.js";
import type { ReadOptions } from "../../records/options/options.js";
import { FinishedPart, type Pipeline } from "../../records/pipeline/pipeline.js";
import type { ReaderState } from "../../records/pipeline/reader.js";
import type { WarningHandler } from "../../records/warnings.js";
import { type InputFile, shareEventLoop } from "../input-file.js";
import type { ByteRange } from "../options.js";
import { CutFinder } from "./cuts.js";
import type { SharedJob } from "./jobs.js";
import type { PartResult, PartTask } from "./part.js";
import { type CountedPart, PartReader } from "./part-reader.js";
import { hasWorkerFile, Pool, TASKS_EACH } from "./pool.js";

const FIRST_PART_SIZE = 1 << 18;
const LEAST_PART_SIZE = 1 << 16;
const GREATEST_PART_SIZE = 1 << 20;
/** A part ends at a line's end, so a long line stretches it. Past this, the main reader streams it. */
const LARGEST_PART = 2 * GREATEST_PART_SIZE;
/** Larger parts cost less to hand over, so they are as large as keeps all output in waiting to about this. */
const WAITING_OUTPUT = 18 << 20;
/** TableArrays for the main thread to work ahead while it waits for a part. Each part in waiting holds its output. */
const OWN_PARTS = 3;
/** One thread writes all output, so more than this gain little and each costs memory. */
const MOST_AUTOMATIC_THREADS = 4;
/** In these, a LF byte is not a place where decoding can start. */
const UNCUTTABLE_ENCODING = /^(?:utf-16|iso-2022)/;

/** What held when a part was given out. */
interface ReaderSnapshot {
  readonly layout: RecordLayout;
  readonly encoding: string | undefined;
  readonly shared: Pick<PartTask, "fd" | "series" | "options" | "takesHeader" | "state">;
}

interface PlannedPart extends ByteRange {
  /** An entry of several lines is known to start at its end. */
  readonly endsWithEntry: boolean;
  /** Unset until it is given out. */
  premise?: ReaderSnapshot;
  result?: { readonly part: CountedPart | undefined };
}

function withoutCallbacks(options: ReadOptions): ReadOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => name !== "signal" && typeof value !== "function"),
  );
}

export class Schedule<Batch> {
  private readonly file: InputFile;
  private readonly pipeline: Pipeline<Batch>;
  private readonly job: SharedJob<Batch>;
  /** Where the range or the file ends. */
  private readonly end: number;
  private readonly range: ByteRange;
  private readonly cuts: CutFinder;
  private readonly pool = new Pool();
  private readonly ownParts = new PartReader();
  private readonly slots: PlannedPart[] = [];
  private readonly spares: ArrayBuffer[] = [];
  /** Where the last slot ends. */
  private planned: number;
  private premise: ReaderSnapshot | undefined;
  private partSize = FIRST_PART_SIZE;
  private hasMoreCuts = true;

  constructor(file: InputFile, pipeline: Pipeline<Batch>, job: SharedJob<Batch>, range: ByteRange) {
    this.file = file;
    this.pipeline = pipeline;
    this.end = Math.min(file.size as number, range.end);
    this.job = job;
    this.range = range;
    this.cuts = new CutFinder(file.fd);
    this.planned = range.start;
  }

  async *pieces(asked: number | undefined): AsyncGenerator<Uint8Array | FinishedPart<Batch>, void, undefined> {
    const { file, pool, slots, range } = this;
    const { reader, options } = this.pipeline;
    const size = this.end - range.start;
    const wanted = asked ?? Math.min(availableParallelism(), MOST_AUTOMATIC_THREADS);
    const threads = hasWorkerFile() ? Math.min(wanted, Math.ceil(size / FIRST_PART_SIZE)) : 1;
    const room = (threads - 1) * TASKS_EACH + OWN_PARTS;
    try {
      for (let i = 1; i < threads; i++) pool.addWorker(size < this.job.worthwhileSize);
      while (threads > 1) {
        await shareEventLoop();
        options.signal?.throwIfAborted();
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
        const isQuiet = part && (part.unevenRows === 0 || reader.judge?.isUnevenUnheard);
        if (isQuiet && this.pipeline.canAdopt(first.start, part.tally) && this.holds(first.premise)) {
          // The handler may be counting those that it declines.
          for (let i = 0; i < part.unevenRows; i++) (options.onWarning as WarningHandler)?.declines?.("uneven-row");
          file.position = first.end;
          yield new FinishedPart(first.end, part.tally, () => this.job.adopt(part.output));
        } else {
          yield* this.bytesOf(first);
        }
        if (part) this.resizeParts(first, part, room);
        if (part?.output.bytes) this.spares.push(part.output.bytes.buffer);
      }
      yield* file.slice(this.planned, range.end);
    } finally {
      await pool.close();
    }
  }

  private async *bytesOf({ start, end, endsWithEntry }: PlannedPart): AsyncGenerator<Uint8Array, void, undefined> {
    const { reader } = this.pipeline;
    for await (const chunk of this.file.slice(start, end)) {
      start += chunk.length;
      reader.endsWithEntry = endsWithEntry && start === end;
      yield chunk;
    }
    reader.endsWithEntry = false;
  }

  private plan(length: number): void {
    const { slots } = this;
    const { layout, input } = this.pipeline.reader;
    const isUtf8 = input.encoding === "utf-8" && !input.isEncodingOpen;
    const joinsLines = layout?.format.joinsLines === true && !UNCUTTABLE_ENCODING.test(input.encoding ?? "");
    while (slots.length < length && this.hasMoreCuts) {
      const from = this.planned + this.partSize;
      // Until the format is known, lines may end with some other mark, and then any place will do.
      const isBlind = !layout && from + GREATEST_PART_SIZE < this.end;
      const found = this.cuts.find(from, isBlind ? from + GREATEST_PART_SIZE : this.end, layout?.format, isUtf8);
      const end = found ?? (isBlind ? from : undefined);
      this.hasMoreCuts = end !== undefined;
      if (end === undefined) return;
      slots.push({ start: this.planned, end, endsWithEntry: joinsLines });
      this.planned = end;
    }
  }

  private resizeParts({ start, end }: PlannedPart, { output: { bytes } }: PartResult, room: number): void {
    const growth = (bytes?.length ?? 0) / (end - start);
    this.partSize = Math.max(LEAST_PART_SIZE, Math.min(GREATEST_PART_SIZE, Math.floor(WAITING_OUTPUT / room / growth)));
  }

  private giveOut(): void {
    while (this.pool.hasRoom) {
      const [slot, task] = this.nextTask() ?? [];
      if (!slot || !task) return;
      this.pool.send(task, (part) => {
        slot.result = { part: part as CountedPart | undefined };
      });
    }
  }

  private workAhead(): boolean {
    const [slot, task] = this.nextTask() ?? [];
    if (slot && task) slot.result = { part: this.ownParts.read(task) };
    return slot !== undefined;
  }

  /** The first slot is never given out: the main reader is about to read it, which needs no copy of the output. */
  private nextTask(): [PlannedPart, PartTask] | undefined {
    const { reader, types } = this.pipeline;
    const { layout, input } = reader;
    const slot = this.slots.find(({ premise, start, end }, i) => i > 0 && !premise && end - start <= LARGEST_PART);
    if (!slot || !layout || UNCUTTABLE_ENCODING.test(input.encoding ?? "")) return undefined;
    // A stream's sample decides its types, and keys get their columns in the order of the whole input.
    if (types && ((types.isStream && !types.columnTypes.isSettled) || layout.format.naming === "keys"))
      return undefined;
    const plan = this.job.plan();
    if (!plan) return undefined;
    if (!this.holds(this.premise)) this.premise = this.premiseNow(layout);
    slot.premise = this.premise;
    const { start, end } = slot;
    return [
      slot,
      { ...this.premise.shared, start, end, plan, columnTypes: types?.columnTypes, spare: this.spares.pop() },
    ];
  }

  private holds(premise: ReaderSnapshot | undefined): premise is ReaderSnapshot {
    const { layout, input } = this.pipeline.reader;
    return premise !== undefined && premise.layout === layout && premise.encoding === input.encoding;
  }

  private premiseNow(layout: RecordLayout): ReaderSnapshot {
    const { reader, options, sink } = this.pipeline;
    const shared = {
      fd: this.file.fd,
      series: (this.premise?.shared.series ?? 0) + 1,
      options: withoutCallbacks(options),
      takesHeader: sink.takesHeader,
      state: reader.state as ReaderState,
    };
    return { layout, encoding: reader.input.encoding, shared };
  }
}
