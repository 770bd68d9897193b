// What a thread does with the parts of one file: it puts each through a pipeline of its own.
import { ParseError } from "../../errors/parse-error.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import { hasLearnt } from "../../records/values/typed/parts.js";
import type { WarningHandler } from "../../records/warnings.js";
import { readAt } from "../input-file.js";
import type { PartResult, PartTask } from "./part.js";
import { GivenUp, giveUp, type PartSink, partSinkFor } from "./part-sinks.js";

/** Uneven rows may be everywhere, so a part counts them. That result is of use once nobody hears of them. */
export interface CountedPart extends PartResult {
  readonly unevenRows: number;
}

/** After a part that ended between records, this is ready for the next of its series. */
interface SeriesPipeline {
  readonly series: number;
  readonly pipeline: Pipeline<unknown>;
  readonly partSink: PartSink;
}

function startSeries(task: PartTask, onWarning: WarningHandler): SeriesPipeline {
  const partSink = partSinkFor(task);
  const scope = task.plan.kind === "columns" ? "part" : "stream";
  const pipeline = new Pipeline({ ...task.options, onWarning }, partSink.sink, scope);
  pipeline.reader.resume(task.state, task.start);
  // Parts are given out once the format is known, and are then cut only where an entry starts.
  pipeline.reader.endsWithEntry = true;
  return { series: task.series, pipeline, partSink };
}

export class PartReader {
  private current: SeriesPipeline | undefined;
  private buffer = new Uint8Array(0);
  private unevenRows = 0;
  private readonly onWarning: WarningHandler = Object.assign(() => giveUp(), {
    declines: (code: string) => code === "uneven-row" && ++this.unevenRows > 0,
  });

  /**
   * Works on a part as if a record started there. Gives `undefined` unless one also ends at its end, and there is
   * nothing in it to report: so errors, warnings and their places only ever come from the main pipeline.
   */
  read(task: PartTask): CountedPart | undefined {
    try {
      if (this.current?.series !== task.series) this.current = startSeries(task, this.onWarning);
      return this.work(task, this.current);
    } catch (error) {
      this.current = undefined;
      if (error instanceof ParseError || error instanceof GivenUp) return undefined;
      throw error;
    }
  }

  private work(task: PartTask, { pipeline, partSink }: SeriesPipeline): CountedPart {
    const { fd, start, end, columnTypes } = task;
    const { reader, types } = pipeline;
    const { input, layout } = reader;
    if (types && columnTypes) types.columnTypes = structuredClone(columnTypes);
    if (this.buffer.length < end - start) this.buffer = new Uint8Array(2 * (end - start));
    this.unevenRows = 0;
    partSink.begin?.(task);
    input.skipTo(start, 0, true);
    const [firstLine, firstRow] = [input.origin.line, pipeline.rows];
    // In one piece, since the input copies a chunk that starts inside a record.
    input.push(readAt(fd, this.buffer.subarray(0, end - start), start));
    for (const _ of pipeline.drain());
    if (input.origin.index !== end || reader.layout !== layout) giveUp();
    if (types && columnTypes && hasLearnt(columnTypes, types.columnTypes)) giveUp();
    const { isEncodingOpen, origin } = input;
    const misfits = pipeline.filter?.takeMisfits();
    const tally = { rows: pipeline.rows - firstRow, lines: origin.line - firstLine, isEncodingOpen, misfits };
    return { tally, output: partSink.output(types), unevenRows: this.unevenRows };
  }
}
