// What the commands that read records share: options, bad records and progress, over all inputs.

import type { ParseError } from "../errors/parse-error.js";
import { printable } from "../errors/printable.js";
import { readFile } from "../node/file-source.js";
import type { InputFile } from "../node/input-file.js";
import type { FileOptions } from "../node/options.js";
import { previewNames } from "../node/preview.js";
import type { SharedJob } from "../node/threads/jobs.js";
import type { ReadOptions } from "../records/options/options.js";
import type { Pipeline } from "../records/pipeline/pipeline.js";
import type { RecordReader } from "../records/pipeline/reader.js";
import type { Sink } from "../records/values/sink.js";
import { allWritten } from "./descriptor.js";
import { type Flags, UsageError } from "./flags.js";
import { Inputs } from "./inputs.js";
import { identityOf, Output } from "./output.js";
import { ProgressBar } from "./progress.js";
import { fileOptionsOf, listOf, readOptionsOf, resolveColumns } from "./read-flags.js";
import { plural, type Reporter } from "./report.js";
import { resolveTypes, type TypesFlag, typesFlagOf } from "./types-flag.js";
import { resolveWhere } from "./where-flag.js";

/** How one input is read. */
export interface FilePlan<Batch> {
  readonly pipeline: Pipeline<Batch>;
  readonly job?: SharedJob<Batch>;
}

export class RecordInputs {
  readonly inputs: Inputs;
  /** The records of the inputs that have been read to their end. */
  rows = 0;
  private readonly flags: Flags;
  private readonly reporter: Reporter;
  private readonly options: ReadOptions;
  private readonly fileOptions: FileOptions;
  private readonly select: readonly string[] | undefined;
  private readonly types: TypesFlag | undefined;
  private rejects: Output | undefined;
  private reader: RecordReader | undefined;
  private skipped = 0;
  private bytesDone = 0;

  constructor(flags: Flags, reporter: Reporter) {
    this.flags = flags;
    this.reporter = reporter;
    const skips = flags.has("skip-errors") || flags.has("rejects");
    this.options = { ...readOptionsOf(flags), onWarning: reporter.warn, onError: skips ? this.skip : undefined };
    this.fileOptions = fileOptionsOf(flags);
    this.select = listOf(flags, "select");
    this.types = typesFlagOf(flags);
    this.inputs = new Inputs(flags.operands, reporter);
    const rejects = flags.text("rejects");
    if (rejects === undefined) return;
    if (this.inputs.include(rejects)) throw new UsageError("--rejects names an input, which it would overwrite");
    const identity = identityOf(rejects);
    if (identity !== undefined && identity === identityOf(flags.text("output") ?? 1)) {
      throw new UsageError("--rejects names the file that the output goes to");
    }
  }

  showProgress(): void {
    if (!this.reporter.isTerminal || this.reporter.isQuiet) return;
    const { range } = this.fileOptions;
    this.bytesDone = -(range?.start ?? 0);
    this.reporter.progress = new ProgressBar(range ? range.end - range.start : this.inputs.totalSize);
  }

  async optionsFor(file: InputFile): Promise<ReadOptions> {
    const { options, select, types, reporter } = this;
    const { progress } = reporter;
    return {
      ...options,
      select: select && (await resolveColumns(select, "select", file, options)),
      types: types && (await resolveTypes(types, file, options)),
      where: await resolveWhere(this.flags, file, options),
      maxRows: options.maxRows === undefined ? undefined : options.maxRows - this.rows,
      onProgress: progress && (({ rows }) => progress.update(this.bytesDone + file.position, this.rows + rows)),
    };
  }

  /** The names in all inputs, in the order first met. */
  async names(): Promise<string[]> {
    const names = new Set<string>();
    for (const file of this.inputs.files()) {
      for (const name of await previewNames(file, await this.optionsFor(file))) names.add(name);
    }
    return [...names];
  }

  /** The sink, made to flush the output whenever the input at hand is used, so that a slow pipe's records show. */
  flushing<Batch>(sink: Sink<Batch>): Sink<Batch> {
    const pause = (isStalled: boolean): Batch | undefined => {
      const batch = sink.pause?.(isStalled);
      this.reporter.output?.flush();
      return batch;
    };
    return { ...sink, pause };
  }

  /** The batches of all inputs, each through a pipeline of its own. */
  async *read<Batch>(
    planFor: (options: ReadOptions, file: InputFile) => FilePlan<Batch> | Promise<FilePlan<Batch>>,
  ): AsyncGenerator<Batch, void, undefined> {
    const rejects = this.flags.text("rejects");
    if (rejects !== undefined) this.rejects = await Output.open(rejects);
    try {
      for (const file of this.inputs.files()) {
        const { pipeline, job } = await planFor(await this.optionsFor(file), file);
        this.reader = pipeline.reader;
        for await (const batch of readFile(file, pipeline, this.fileOptions, job, allWritten)) {
          yield batch;
          await allWritten();
        }
        this.rows += pipeline.rows;
        this.bytesDone += file.position;
      }
    } catch (error) {
      // An older file of rejects is replaced only by a run that has got somewhere.
      if (this.skipped > 0) await this.rejects?.commit();
      throw error;
    }
    await this.rejects?.commit();
  }

  sumUp(): void {
    const kept = this.rejects ? `; they are in ${this.flags.text("rejects")}` : "";
    if (this.skipped > 0) this.reporter.note(`skipped ${plural(this.skipped, "bad record")}${kept}`);
  }

  private readonly skip = (error: ParseError & { readonly raw: string }): void => {
    const { rejects } = this;
    this.skipped++;
    this.reporter.skipped(error, error.raw);
    if (!rejects) return;
    rejects.write(rejects.isTerminal ? printable(error.raw) : (this.reader?.badUnits ?? error.raw));
    rejects.write("\n");
    if (!rejects.isStaged) rejects.flush();
  };
}
