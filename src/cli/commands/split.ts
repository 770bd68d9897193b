import { split } from "../../split/split.js";
import type { Command } from "../command.js";
import { UsageError } from "../flags.js";
import { writeJson } from "../json.js";
import { DIALECTS } from "../read-flags.js";

export const command: Command = {
  flags: {
    dialect: "value",
    delimiter: "list",
    quote: "list",
    "no-quote": "switch",
    escape: "value",
    comment: "value",
    limit: "value",
    "allow-empty": "switch",
    "windows-path": "switch",
  },
  async run({ flags, output, reporter }) {
    if (flags.operands.length !== 1) throw new UsageError("split takes one TEXT; put it in quotes");
    flags.refuseTogether("quote", "no-quote");
    reporter.source = "<text>";
    const fields = split(flags.operands[0], {
      dialect: flags.choice("dialect", DIALECTS),
      separators: flags.has("delimiter") ? flags.marks("delimiter") : undefined,
      quotes: flags.has("quote") || flags.has("no-quote") ? flags.all("quote").filter(Boolean) : undefined,
      escape: flags.text("escape"),
      comment: flags.text("comment"),
      limit: flags.number("limit", 1),
      allowEmpty: flags.has("allow-empty") || undefined,
      windowsPath: flags.has("windows-path"),
    });
    writeJson(output, fields, false);
    return true;
  },
};
