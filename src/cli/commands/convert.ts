// The main command: records in, records out.

import { convertJob } from "../../node/threads/jobs.js";
import { lastBatch } from "../../records/pipeline/drive.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import type { Sink } from "../../records/values/sink.js";
import { Conversion } from "../../records/write/conversion.js";
import { isDelimited, type OutputFormat } from "../../records/write/settings.js";
import { writingSink } from "../../records/write/writable.js";
import type { Command, Context } from "../command.js";
import { UsageError } from "../flags.js";
import { READ_FLAGS } from "../read-flags.js";
import { RecordInputs } from "../records.js";
import { partsFolderOf, SPLIT_FLAGS } from "../split-flags.js";
import { convertSettingsOf, WRITE_FLAGS } from "../write-flags.js";

const FORMATS = ["jsonl", "json", "csv", "tsv", "table", "arrow"] as const;
type Format = (typeof FORMATS)[number];

const FORMAT_OF_EXTENSION: Readonly<Record<string, Format>> = {
  ".json": "json",
  ".csv": "csv",
  ".tsv": "tsv",
  ".arrow": "arrow",
  ".arrows": "arrow",
  ".feather": "arrow",
};

function formatOf({ flags, output }: Context): Format {
  const byName = FORMAT_OF_EXTENSION[output.extension];
  return flags.choice("to", FORMATS) ?? byName ?? (output.isTerminal ? "table" : "jsonl");
}

async function writeText({ flags, output, reporter }: Context, records: RecordInputs, to: OutputFormat): Promise<void> {
  const settings = convertSettingsOf(flags, to, output.isTerminal);
  const names = isDelimited(settings) && !settings.arrays ? await records.names() : undefined;
  const conversion = new Conversion({ ...settings, names }, output.write);
  try {
    await lastBatch(
      records.read((options) => {
        const pipeline = new Pipeline(options, records.flushing(conversion.sink()));
        return { pipeline, job: convertJob(pipeline, conversion) };
      }),
    );
    conversion.end();
  } catch (error) {
    if (conversion.hasStarted || !(error instanceof TypeError || error instanceof UsageError)) conversion.end();
    throw error;
  } finally {
    reporter.formulas(conversion.formulas);
  }
}

async function writeTable({ flags, output, reporter }: Context, records: RecordInputs): Promise<void> {
  const { TableWriter } = await import("../table.js");
  const room = (output.isTerminal && !flags.has("to") && process.stdout.columns) || Infinity;
  const table = new TableWriter(output.write, !flags.has("no-header"), room);
  const sink: Sink<true> = {
    ...writingSink("rows", (written) => table.take(written)),
    pause: (isStalled) => (isStalled ? void table.flush() : undefined),
    end: (layout) => layout && void table.addColumns(layout),
  };
  try {
    await lastBatch(records.read((options) => ({ pipeline: new Pipeline(options, records.flushing(sink)) })));
  } finally {
    table.flush();
  }
  if (table.hasCut) reporter.note("cells ending in … were cut to fit; --to table shows them whole");
}

export const command: Command = {
  flags: { ...READ_FLAGS, ...WRITE_FLAGS, ...SPLIT_FLAGS, to: "value" },
  async run(context) {
    const { flags, output, reporter } = context;
    const format = formatOf(context);
    const idle = ["decimal", "date-order"].find((name) => flags.has(name));
    if (idle && !flags.has("types") && format !== "arrow") throw new UsageError(`--${idle} needs --types`);
    const records = new RecordInputs(flags, reporter);
    const replacesInput = records.inputs.include(flags.text("output") ?? 1);
    if (replacesInput && !output.isStaged)
      throw new UsageError("the output goes into an input; use -o to replace a file");
    output.isOnlyCopy = replacesInput;
    const folder = partsFolderOf(flags);
    if (folder || !output.isTerminal) records.showProgress();
    if (folder) await (await import("../parts.js")).writeParts(context, records, folder, flags.choice("to", FORMATS));
    else if (format === "arrow") await (await import("../arrow.js")).writeArrow(output, records);
    else await (format === "table" ? writeTable(context, records) : writeText(context, records, format));
    records.sumUp();
    return true;
  },
};
