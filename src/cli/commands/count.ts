import { previewNames } from "../../node/preview.js";
import { countByJob, countJob } from "../../node/threads/jobs.js";
import { checkCounting, ValueCounter } from "../../records/filter/counts.js";
import { Header } from "../../records/header/header.js";
import { lastBatch } from "../../records/pipeline/drive.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import { countSink } from "../../records/values/sinks.js";
import type { Command, Context } from "../command.js";
import { allWritten } from "../descriptor.js";
import { UsageError } from "../flags.js";
import { listOf, READ_FLAGS, resolveColumns } from "../read-flags.js";
import { RecordInputs } from "../records.js";

async function countRecords({ output }: Context, records: RecordInputs): Promise<void> {
  await lastBatch(
    records.read((options) => {
      const pipeline = new Pipeline(options, countSink(true));
      return { pipeline, job: countJob(pipeline) };
    }),
  );
  output.write(`${records.rows}\n`);
}

async function countValues({ flags, output, reporter }: Context, records: RecordInputs, by: string[]): Promise<void> {
  const top = flags.number("top", 1);
  const counter = new ValueCounter();
  let names: string[] | undefined;
  await lastBatch(
    records.read(async (options, file) => {
      const columns = checkCounting(await resolveColumns(by, "by", file, options), options);
      const header = new Header(
        columns.some((column) => typeof column === "number") ? await previewNames(file, options) : [],
      );
      names ??= columns.map((column) => (typeof column === "number" ? header.nameAt(column) : column));
      const pipeline = new Pipeline(options, counter.sink(columns));
      return { pipeline, job: countByJob(counter, columns) };
    }),
  );
  reporter.progress?.clear();
  const counts = counter.results().slice(0, top);
  // A column that is itself called "count" gives way.
  const keys = new Header(["count", ...(names ?? by)]).names().slice(1);
  if (output.isTerminal) {
    const { countTable } = await import("../count-table.js");
    for (const line of countTable(keys, counts, records.rows, process.stdout.columns || 80)) output.write(line);
    return;
  }
  for (const [i, { values, count }] of counts.entries()) {
    const entries = values.map((value, at) => `${JSON.stringify(keys[at])}:${JSON.stringify(value)}`);
    output.write(`{${entries},"count":${count}}\n`);
    if (i % 4096 === 0) await allWritten();
  }
}

export const command: Command = {
  flags: { ...READ_FLAGS, by: "list", top: "value" },
  async run(context) {
    const { flags, reporter } = context;
    const by = listOf(flags, "by");
    if (flags.has("top") && !by) throw new UsageError("--top needs --by");
    const records = new RecordInputs(flags, reporter);
    records.showProgress();
    await (by ? countValues(context, records, by) : countRecords(context, records));
    records.sumUp();
    return true;
  },
};
