// Chooses a command by the arguments, and runs it.
import { readFileSync } from "node:fs";
import type { Command } from "./command.js";
import { command as convert } from "./commands/convert.js";
import { command as count } from "./commands/count.js";
import { command as parse } from "./commands/parse.js";
import { command as partition } from "./commands/partition.js";
import { command as sniff } from "./commands/sniff.js";
import { command as split } from "./commands/split.js";
import { type FlagKinds, Flags } from "./flags.js";
import { Output } from "./output.js";
import { Reporter } from "./report.js";
import { partsFolderOf } from "./split-flags.js";

const COMMON_FLAGS: FlagKinds = { help: "switch", version: "switch", quiet: "switch", output: "value" };

const SUBCOMMANDS = new Map<string, Command>(Object.entries({ count, split, sniff, partition, parse }));

async function describeSelf(flags: Flags): Promise<string> {
  if (flags.has("help")) return (await import("./help.js")).HELP;
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  return `${version}\n`;
}

async function runReporting(args: string[], reporter: Reporter): Promise<number> {
  const subcommand = SUBCOMMANDS.get(args[0]);
  const command = subcommand ?? convert;
  const flags = new Flags(subcommand ? args.slice(1) : args, { ...COMMON_FLAGS, ...command.flags });
  const isAboutSelf = flags.has("help") || flags.has("version");
  const output = await Output.open(isAboutSelf || partsFolderOf(flags) ? undefined : flags.text("output"));
  reporter.output = output;
  reporter.isQuiet = flags.has("quiet");
  try {
    if (isAboutSelf) output.write(await describeSelf(flags));
    else if (!(await command.run({ flags, output, reporter }))) return 1;
  } finally {
    reporter.progress?.clear();
    output.flush();
  }
  await output.commit();
  reporter.sumUp();
  return 0;
}

/** Gives the exit status. */
export function run(args: string[]): Promise<number> {
  const reporter = new Reporter();
  return runReporting(args, reporter).catch((error) => reporter.fail(error));
}
