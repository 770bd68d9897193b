// One reading in the worker: the pipeline, with its batches and callbacks turned into reports.
import { useEngine } from "../../engine/loader.js";
import { ParseError } from "../../errors/parse-error.js";
import { ValueCounter } from "../../records/filter/counts.js";
import type { OpenSource } from "../../records/input/source.js";
import type { ReadOptions } from "../../records/options/options.js";
import { lastBatch, readSource } from "../../records/pipeline/drive.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import type { Sink } from "../../records/values/sink.js";
import { countSink, objectSink, rowSink, tableSink } from "../../records/values/sinks.js";
import type { WarningHandler } from "../../records/warnings.js";
import type { Listener } from "../options.js";
import { packError } from "../packed-error.js";
import { type PackedSpan, packSpan } from "../packed-span.js";
import { packTable } from "../packed-table.js";
import type { Job, Report } from "../protocol.js";
import { CallerSourceError } from "./caller-source.js";
import { MESSAGE_WEIGHT, type Outbox } from "./outbox.js";

/** The weight of making an error or of calling a callback. */
const CALL_WEIGHT = 64;
/** That of a typed cell, which is cloned and may be a `Date`. */
const TYPED_CELL_WEIGHT = 4;

/** The console shows only the first warning of each kind, so no other needs describing. */
function firstOfEachKind(send: WarningHandler): WarningHandler {
  const sent = new Set<string>();
  function declines(code: string): boolean {
    const isRepeat = sent.has(code);
    sent.add(code);
    return isRepeat;
  }
  return Object.assign((warning: ParseError) => send(warning), { declines });
}

function reportingOptions({ options, listeners }: Job, outbox: Outbox): ReadOptions {
  const tell = (report: Report): void => outbox.add(report, CALL_WEIGHT);
  const senders: Required<Pick<ReadOptions, Listener>> = {
    onHeader: (names) => tell({ kind: "header", names }),
    onProgress: (progress) => tell({ kind: "progress", progress }),
    onWarning: (warning) => tell({ kind: "warning", error: packError(warning) }),
    onError: (error) => tell({ kind: "bad-record", error: packError(error) }),
  };
  const wanted = Object.fromEntries(listeners.map((name) => [name, senders[name]]));
  return { ...options, onWarning: firstOfEachKind(senders.onWarning), ...wanted };
}

/** Cuts a batch so that no part outweighs a message. */
async function sendRecords(records: readonly object[], isTyped: boolean, outbox: Outbox): Promise<void> {
  if (records.length === 0) return;
  const recordWeight = (Object.keys(records[0]).length + 1) * (isTyped ? TYPED_CELL_WEIGHT : 1);
  const step = Math.ceil(MESSAGE_WEIGHT / recordWeight);
  for (let from = 0; from < records.length; from += step) {
    const values = records.slice(from, from + step);
    const report: Report = isTyped ? { kind: "values", values } : { kind: "json", text: JSON.stringify(values) };
    outbox.add(report, values.length * recordWeight + CALL_WEIGHT);
    await outbox.sendFull();
  }
}

function recordSink(asObjects: boolean): Sink<PackedSpan | object[]> {
  const sink: Sink<object[]> = asObjects ? objectSink() : rowSink();
  return { ...sink, takeText: (span) => packSpan(span, asObjects) ?? sink.takeText?.(span) };
}

function sendSpan(span: PackedSpan, outbox: Outbox): Promise<void> {
  outbox.add({ kind: "span", span }, (span.to - span.from) * (span.positions.length + 1) + CALL_WEIGHT);
  return outbox.sendFull();
}

async function read(job: Job, open: () => OpenSource, outbox: Outbox): Promise<void> {
  const { work } = job;
  const options = reportingOptions(job, outbox);
  const batchesOf = <Batch>(pipeline: Pipeline<Batch>): AsyncIterable<Batch> =>
    readSource(open, pipeline, () => outbox.sendAll());

  if (work.makes === "count") {
    const pipeline = new Pipeline(options, countSink(false));
    await lastBatch(batchesOf(pipeline));
    outbox.add({ kind: "values", values: [pipeline.rows] }, CALL_WEIGHT);
  } else if (work.makes === "counts") {
    const counter = new ValueCounter();
    await lastBatch(batchesOf(new Pipeline(options, counter.sink(work.columns))));
    await sendRecords(counter.results(), false, outbox);
  } else if (work.makes === "columns") {
    for await (const table of batchesOf(new Pipeline(options, tableSink()))) {
      // A table costs little to take, but its reader will want to go through its cells.
      outbox.add({ kind: "table", table: packTable(table) }, table.names.length * (table.length + CALL_WEIGHT));
      await outbox.sendFull();
    }
  } else {
    for await (const batch of batchesOf(new Pipeline(options, recordSink(work.makes === "objects")))) {
      await (Array.isArray(batch) ? sendRecords(batch, options.types !== undefined, outbox) : sendSpan(batch, outbox));
    }
  }
}

function failureReport(error: unknown): Report {
  if (error instanceof CallerSourceError) return { kind: "source-failed" };
  return error instanceof ParseError ? { kind: "parse-error", error: packError(error) } : { kind: "error", error };
}

export async function runJob(job: Job, open: () => OpenSource, outbox: Outbox): Promise<void> {
  try {
    if (job.engine) useEngine(job.engine);
    await read(job, open, outbox);
    outbox.add({ kind: "end" }, 0);
  } catch (error) {
    outbox.add(failureReport(error), 0);
  }
  await outbox.sendAll();
}
