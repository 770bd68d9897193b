import { countJob } from "../../node/threads/jobs.js";
import { lastBatch } from "../../records/pipeline/drive.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import { countSink } from "../../records/values/sinks.js";
import type { Command } from "../command.js";
import { READ_FLAGS } from "../read-flags.js";
import { RecordInputs } from "../records.js";

export const command: Command = {
  flags: READ_FLAGS,
  async run({ flags, output, reporter }) {
    const records = new RecordInputs(flags, reporter);
    records.showProgress();
    await lastBatch(
      records.read((options) => {
        const pipeline = new Pipeline(options, countSink(true));
        return { pipeline, job: countJob(pipeline) };
      }),
    );
    records.sumUp();
    output.write(`${records.rows}\n`);
    return true;
  },
};
