// The one way from chunks to results, for whole inputs, streams, files, threads and the command:
//
//   chunks -> RecordReader (decode, detect, scan, name) -> RecordFilter -> TypeStage -> SchemaStage -> Sink -> batches
//
// The three stages in the middle are there only under `where`, types and `schema`.

import type { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";
import { type MisfitCounts, RecordFilter } from "../filter/filter.js";
import { gather } from "../filter/gather.js";
import type { RecordSpan } from "../header/span.js";
import { SourceFault } from "../input/source.js";
import { checkReadOptions, type ReadOptions } from "../options/options.js";
import type { Block } from "../scan/block.js";
import { lastingOrigins, SchemaStage } from "../values/schema-stage.js";
import type { Sink } from "../values/sink.js";
import { asksToInfer, type InferenceScope, TypeStage } from "../values/typed/type-stage.js";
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
  readonly misfits?: MisfitCounts;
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
  readonly filter: RecordFilter | undefined;
  readonly types: TypeStage | undefined;
  extent: SourceExtent = {};
  /** The records given so far. */
  rows = 0;
  /** No more will come, so the source can be let go. */
  isDone = false;
  private readonly schema: SchemaStage | undefined;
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
      countsOnly: sink.countsOnly === true && !isTyped && !options.where,
    });
    this.filter = options.where && new RecordFilter(options, options.where);
    const { schema } = options;
    if (schema && !sink.takeChecked) throw new TypeError("schema can only be used where records are read as objects");
    this.schema = schema && new SchemaStage(schema, this.reject.bind(this));
    // A schema should see each record before the next is read, so none waits unless a type is to be inferred.
    const decidedBy = schema && !asksToInfer(options) ? "stream" : scope;
    this.types = isTyped ? new TypeStage(options, sink.shape, decidedBy, this.reject.bind(this)) : undefined;
  }

  /** Takes the input at hand as far as it goes. All good records before an error are given first. */
  *drain(): Batches<Batch> {
    const { reader, sink, types, schema } = this;
    this.options.signal?.throwIfAborted();
    try {
      for (let span = this.nextSpan(); span; span = this.nextSpan()) {
        if (types) {
          const { isSettled } = types.columnTypes;
          types.take(span, schema && (isSettled ? span : lastingOrigins(span)));
          yield* this.typedBatch(isSettled ? span.place.bind(span) : undefined);
        } else if (schema) {
          for (const outputs of schema.takeText(span)) yield sink.takeChecked?.(outputs);
        } else {
          yield sink.takeText?.(span);
        }
      }
    } catch (error) {
      if (types?.isStream && !this.options.signal?.aborted) yield* this.endSample();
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
    if (this.types?.records) yield* this.endSample();
    yield this.sink.pause?.(true);
  }

  /** The source has failed. Its whole records are given, and then the error is thrown unless they were enough. */
  *fail(error: unknown): Batches<Batch> {
    this.options.signal?.throwIfAborted();
    yield* this.stall();
    if (!this.isDone) throw error instanceof SourceFault ? error.at(this.reader.input.front()) : error;
  }

  /** Whether the result of a part that starts at `start` counts: the reader must stand there, between two records. */
  canAdopt(start: number, { misfits = new Map() }: PartTally): boolean {
    return this.reader.input.origin.index === start && (this.filter?.canAdopt(misfits) ?? true);
  }

  /** Moves past a part that `canAdopt` has accepted. */
  *adopt({ end, tally, deliver }: FinishedPart<Batch>): Batches<Batch> {
    this.reader.input.skipTo(end, tally.lines, tally.isEncodingOpen);
    this.rows += tally.rows;
    if (tally.misfits) this.filter?.addMisfits(tally.misfits);
    if (this.types) this.types.records += tally.rows;
    this.reportProgress();
    yield deliver();
  }

  /** Even with no room for a record, the names are still read. */
  private get isFull(): boolean {
    const isNamed = this.reader.layout !== undefined || !this.sink.takesHeader;
    return this.rows >= (this.options.maxRows ?? Infinity) && isNamed;
  }

  /** The next records that go on, as many as `maxRows` has room for. */
  private nextSpan(): RecordSpan | undefined {
    while (!this.isFull) {
      this.options.signal?.throwIfAborted();
      const room = (this.options.maxRows ?? Infinity) - this.rows;
      const span = this.waiting ?? this.reader.next(room === 0);
      if (!span) break;
      if (span.block !== this.latestBlock && this.latestBlock) this.reportProgress();
      this.latestBlock = span.block;
      const passing = this.filter?.passing(span, room);
      const [judged, waiting] = span.splitAfter(passing ? (passing[room - 1] ?? Infinity) + 1 - span.from : room);
      this.waiting = waiting;
      this.rows += passing?.length ?? judged.to - judged.from;
      if (!passing) return judged;
      if (passing.length > 0 && (this.types || this.sink.takeText)) return gather(span, passing);
    }
    return undefined;
  }

  /** Records that waited for the sample's end have left the input, so their place is only as exact as its front. */
  private *typedBatch(place: (row: number) => Place = () => this.reader.input.front()): Batches<Batch> {
    const { sink, schema } = this;
    const batch = this.types?.batch();
    if (batch && schema) for (const outputs of schema.takeTyped(batch)) yield sink.takeChecked?.(outputs);
    else if (batch) yield sink.takeTyped?.(batch, place);
  }

  private endSample(): Batches<Batch> {
    this.types?.settle();
    return this.typedBatch();
  }

  /** A later stage refuses a record that was counted. */
  private reject(error: ParseError, raw: string): void {
    this.rows--;
    this.reader.reject(error, raw);
  }

  private *end(): Batches<Batch> {
    const { reader, sink, types } = this;
    reader.end();
    this.filter?.end(reader.layout);
    this.reportProgress();
    types?.end(reader.layout);
    this.isDone = true;
    yield* this.typedBatch();
    yield sink.end?.(reader.layout);
  }

  private reportProgress(): void {
    const { onProgress } = this.options;
    if (!onProgress) return;
    const { size, position = this.reader.input.origin.index } = this.extent;
    onProgress({ read: position, total: size, rows: this.rows });
  }
}
