// The caller's side of a reading: it feeds the worker, and turns its reports into batches, calls and errors.
import { chosenEngine } from "../engine/loader.js";
import type { ParseError } from "../errors/parse-error.js";
import { type OpenSource, type Source, sourceOpener } from "../records/input/source.js";
import type { ReadOptions } from "../records/options/options.js";
import { releasing } from "../records/pipeline/drive.js";
import { warn } from "../records/warnings.js";
import { type CrossingOptions, crossingOptions } from "./options.js";
import { unpackError } from "./packed-error.js";
import { unpackSpan } from "./packed-span.js";
import { unpackTable } from "./packed-table.js";
import { Pieces } from "./pieces.js";
import type { FromWorker, Report, Work } from "./protocol.js";
import { startWorker, type WorkerHandle } from "./start.js";

/** A look-alike, such as jsdom's, cannot be sent. Nor can Node's blob of a file, which looks like any other. */
function canHandOver(source: Source): source is Blob {
  return typeof Worker === "function" && source instanceof Blob && "stream" in source;
}

class RemoteReading {
  private readonly options: ReadOptions;
  private readonly crossing: CrossingOptions;
  private readonly blob: Blob | undefined;
  private readonly open: () => OpenSource;
  private readonly inbox: (readonly Report[])[] = [];
  private worker: WorkerHandle | undefined;
  private source: Pieces | undefined;
  private sourceFailure: unknown;
  private isReleased = false;
  /** Set while reports are awaited. */
  private wake: (() => void) | undefined;

  constructor(source: Source, options: ReadOptions) {
    this.options = options;
    this.crossing = crossingOptions(options);
    this.open = sourceOpener(source);
    this.blob = canHandOver(source) ? source : undefined;
  }

  async *batches(work: Work): AsyncGenerator<unknown, void, undefined> {
    const { signal } = this.options;
    signal?.addEventListener("abort", this.release);
    try {
      signal?.throwIfAborted();
      const worker = this.start(work);
      for (;;) {
        for (const report of await this.nextReports(worker)) {
          signal?.throwIfAborted();
          if (report.kind === "end") return;
          const batch = this.take(report);
          if (batch !== undefined) yield batch;
        }
      }
    } finally {
      await this.release();
    }
  }

  readonly release = async (): Promise<void> => {
    if (this.isReleased) return;
    this.isReleased = true;
    const { signal } = this.options;
    signal?.removeEventListener("abort", this.release);
    this.worker?.stop();
    this.wake?.();
    try {
      if (!this.blob) await (this.source ?? this.open()).release(signal?.reason);
    } catch {
      // A source that has failed fails again here, and the first failure is the one to report.
    }
  };

  private start(work: Work): WorkerHandle {
    const { blob } = this;
    if (!blob) this.source = new Pieces(this.open());
    this.worker = startWorker({
      receive: (message) => this.receive(message),
      fail: (error) => this.receive([{ kind: "error", error }]),
    });
    const { size, encoding } = this.source ?? {};
    this.worker.post({ kind: "job", job: { ...this.crossing, work, engine: chosenEngine(), blob, size, encoding } });
    return this.worker;
  }

  private receive(message: FromWorker): void {
    if (this.isReleased) return;
    if (message === "pull") return void this.sendPiece(this.source as Pieces, this.worker as WorkerHandle);
    this.inbox.push(message);
    this.wake?.();
  }

  private async sendPiece(source: Pieces, worker: WorkerHandle): Promise<void> {
    try {
      const { value } = await source.next();
      // The bytes are the source's to keep, so a copy is transferred.
      const copy = typeof value === "object" ? value.slice() : undefined;
      if (!this.isReleased)
        worker.post({ kind: "piece", units: copy ?? value, size: source.size }, copy && [copy.buffer]);
    } catch (error) {
      this.sourceFailure = error;
      if (!this.isReleased) worker.post({ kind: "source-failed" });
    }
  }

  private async nextReports(worker: WorkerHandle): Promise<readonly Report[]> {
    if (this.inbox.length === 0 && !this.isReleased) {
      worker.setAwaited?.(true);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    this.options.signal?.throwIfAborted();
    worker.setAwaited?.(false);
    worker.post({ kind: "taken" });
    return this.inbox.shift() as readonly Report[];
  }

  /** Gives the report's batch, if it is one. */
  private take(report: Report): unknown {
    const { options } = this;
    switch (report.kind) {
      case "span":
        return unpackSpan(report.span);
      case "json":
        return JSON.parse(report.text);
      case "values":
        return report.values;
      case "table":
        return unpackTable(report.table);
      case "header":
        return void options.onHeader?.(report.names);
      case "progress":
        return void options.onProgress?.(report.progress);
      case "warning":
        return warn(options, report.error.code, () => unpackError(report.error));
      case "bad-record":
        return void options.onError?.(unpackError(report.error) as ParseError & { raw: string });
      case "parse-error":
        throw unpackError(report.error);
      case "error":
        throw report.error;
      case "source-failed":
        throw this.sourceFailure;
    }
  }
}

/** Checks the source and the options at once. The worker starts when the first batch is asked for. */
export function readInWorker<Batch>(work: Work, source: Source, options: ReadOptions): AsyncIterableIterator<Batch> {
  const reading = new RemoteReading(source, options);
  return releasing(reading.batches(work), reading.release) as AsyncIterableIterator<Batch>;
}
