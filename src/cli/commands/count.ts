import type { Command } from "../command.js";
import { READ_FLAGS } from "../read-flags.js";
import { RecordInputs } from "../records.js";

export const command: Command = {
  flags: READ_FLAGS,
  async run({ flags, output, reporter }) {
    const records = new RecordInputs(flags, reporter);
    records.showProgress();
    await records.read({ takesHeader: true, countsOnly: true }, (reading) => reading.count());
    records.sumUp();
    output.write(`${records.rows}\n`);
    return true;
  },
};
