// The one way from chunks to results, for whole inputs, streams, files, threads and the command:
//
//   chunks -> RecordReader (decode, detect, scan, name) -> TypeStage, if there are types -> Sink -> batches
import type { Place } from "../../errors/position.js";
import type { RecordSpan } from "../header/span.js";
import { SourceFault } from "../input/source.js";
import { checkReadOptions, type ReadOptions } from "../options/options.js";
import type { Block } from "../scan/block.js";
import type { Sink } from "../values/sink.js";
import { type InferenceScope, TypeStage } from "../values/typed/type-stage.js";
import { RecordReader } from "./reader.js";

/** A stretch of the input that another pipeline has read, and that held whole, good records and nothing to report. */
export class FinishedPart<Batch> {
  /** Where it ends in the input. */
  readonly end: number;
  readonly tally: PartTally;
  /** Hands its output to this pipeline's sink. */
  readonly deliver: () => Batch | undefined;

  constructor(end: number, tally: PartTally, deliver: () => Batch | undefined) {
    this.end = end;
    this.tally = tally;
    this.deliver = deliver;
  }
}

/** How far a part moves a pipeline on. */
export interface PartTally {
  readonly rows: number;
  readonly lines: number;
  readonly isEncodingOpen: boolean;
}

/** What `onProgress` measures. */
export interface SourceExtent {
  readonly size?: number;
  /** How far it has been read, where that is not in the units of the text, as in compressed data. */
  readonly position?: number;
}

type Batches<Batch> = Generator<Batch | undefined, void, undefined>;

/** Chunks go into `reader.input`. Each generator here must be run to its end before the next chunk does. */
export class Pipeline<Batch> {
  readonly options: ReadOptions;
  readonly sink: Sink<Batch>;
  readonly reader: RecordReader;
  readonly types: TypeStage | undefined;
  extent: SourceExtent = {};
  /** The records given so far. */
  rows = 0;
  /** No more will come, so the source can be let go. */
  isDone = false;
  /** Records that the reader has given, and that `maxRows` has not yet left room for. */
  private waiting: RecordSpan | undefined;
  private latestBlock: Block | undefined;

  constructor(options: ReadOptions, sink: Sink<Batch>, scope: InferenceScope = "stream") {
    checkReadOptions(options);
    this.options = options;
    this.sink = sink;
    const isTyped = options.types !== undefined || sink.shape === "columns";
    this.reader = new RecordReader(options, {
      takesHeader: sink.takesHeader,
      isTyped,
      needsNames: sink.needsNames === true,
      countsOnly: sink.countsOnly === true && !isTyped,
    });
    if (!isTyped) return;
    this.types = new TypeStage(options, sink.shape, scope, (error, raw) => {
      this.rows--;
      this.reader.reject(error, raw);
    });
  }

  /** Takes the input at hand as far as it goes. All good records before an error are given first. */
  *drain(): Batches<Batch> {
    const { reader, sink, types } = this;
    try {
      for (let span = this.nextSpan(); span; span = this.nextSpan()) {
        if (!types) {
          yield sink.takeText?.(span);
          continue;
        }
        const place = types.columnTypes.isSettled ? span.place.bind(span) : undefined;
        types.take(span);
        yield this.typedBatch(place);
      }
    } catch (error) {
      if (types?.isStream && !this.options.signal?.aborted) yield this.endSample();
      throw error;
    }
    if (reader.isDone || this.isFull) yield* this.end();
    else if (!reader.input.isStalled) yield sink.pause?.(false);
  }

  /** A live source has fallen silent: what waits for a fuller sample makes do with the one at hand. */
  *stall(): Batches<Batch> {
    const { input } = this.reader;
    input.isStalled = true;
    yield* this.drain();
    input.isStalled = false;
    if (this.isDone) return;
    if (this.types?.records) yield this.endSample();
    yield this.sink.pause?.(true);
  }

  /** The source has failed. Its whole records are given, and then the error is thrown unless they were enough. */
  *fail(error: unknown): Batches<Batch> {
    this.options.signal?.throwIfAborted();
    yield* this.stall();
    if (!this.isDone) throw error instanceof SourceFault ? error.at(this.reader.input.front()) : error;
  }

  /** Moves past a part, at whose start the reader must stand. */
  *adopt({ end, tally, deliver }: FinishedPart<Batch>): Batches<Batch> {
    this.reader.input.skipTo(end, tally.lines, tally.isEncodingOpen);
    this.rows += tally.rows;
    if (this.types) this.types.records += tally.rows;
    this.reportProgress();
    yield deliver();
  }

  /** Even with no room for a record, the names are still read. */
  private get isFull(): boolean {
    const isNamed = this.reader.layout !== undefined || !this.sink.takesHeader;
    return this.rows >= (this.options.maxRows ?? Infinity) && isNamed;
  }

  private nextSpan(): RecordSpan | undefined {
    this.options.signal?.throwIfAborted();
    if (this.isFull) return undefined;
    const room = (this.options.maxRows ?? Infinity) - this.rows;
    const span = this.waiting ?? this.reader.next(room === 0);
    if (!span) return undefined;
    if (span.block !== this.latestBlock && this.latestBlock) this.reportProgress();
    this.latestBlock = span.block;
    const [given, waiting] = span.splitAfter(room);
    this.waiting = waiting;
    this.rows += given.to - given.from;
    return given;
  }

  /** Records that waited for the sample's end have left the input, so their place is only as exact as its front. */
  private typedBatch(place: (row: number) => Place = () => this.reader.input.front()): Batch | undefined {
    const batch = this.types?.batch();
    return batch && this.sink.takeTyped?.(batch, place);
  }

  private endSample(): Batch | undefined {
    this.types?.settle();
    return this.typedBatch();
  }

  private *end(): Batches<Batch> {
    const { reader, sink, types } = this;
    reader.end();
    this.reportProgress();
    types?.end(reader.layout);
    this.isDone = true;
    yield this.typedBatch();
    yield sink.end?.(reader.layout);
  }

  private reportProgress(): void {
    const { onProgress } = this.options;
    if (!onProgress) return;
    const { size, position = this.reader.input.origin.index } = this.extent;
    onProgress({ read: position, total: size, rows: this.rows });
  }
}
