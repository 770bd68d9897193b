import { partition } from "../../node/partition.js";
import type { Command } from "../command.js";
import { UsageError } from "../flags.js";
import { FORMAT_FLAGS } from "../read-flags.js";
import { RecordInputs } from "../records.js";

export const command: Command = {
  flags: { ...FORMAT_FLAGS, parts: "value" },
  async run({ flags, output, reporter }) {
    const parts = flags.number("parts", 1);
    if (parts === undefined || flags.operands.length !== 1)
      throw new UsageError("partition takes one FILE and --parts N");
    const records = new RecordInputs(flags, reporter);
    records.showProgress();
    for (const file of records.inputs.files()) {
      // Each range reports its own bad records when it is read.
      const options = await records.optionsFor(file);
      const ranges = await partition(file, parts, {
        ...options,
        onWarning: undefined,
        onError: options.onError && (() => {}),
      });
      reporter.progress?.clear();
      for (const { start, end } of ranges) output.write(`${start}:${end}\n`);
    }
    return true;
  },
};
