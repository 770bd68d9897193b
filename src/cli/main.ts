#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { findCodecsBeside } from "../records/input/codecs.js";
import type { Command } from "./command.js";
import { type FlagKinds, Flags } from "./flags.js";
import { Output } from "./output.js";
import { Reporter } from "./report.js";
import { partsFolderOf } from "./split-flags.js";

const COMMON_FLAGS: FlagKinds = { help: "switch", version: "switch", quiet: "switch", output: "value" };

const SUBCOMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["count", () => import("./commands/count.js")],
  ["split", () => import("./commands/split.js")],
  ["sniff", () => import("./commands/sniff.js")],
  ["partition", () => import("./commands/partition.js")],
  ["parse", () => import("./commands/parse.js")],
]);

async function describeSelf(flags: Flags): Promise<string> {
  if (flags.has("help")) return (await import("./help.js")).HELP;
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  return `${version}\n`;
}

/** Gives the exit status. */
async function main(args: string[], reporter: Reporter): Promise<number> {
  const subcommand = SUBCOMMANDS.get(args[0]);
  const { command } = await (subcommand?.() ?? import("./commands/convert.js"));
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

findCodecsBeside(import.meta.url);
const reporter = new Reporter();
process.exitCode = await main(process.argv.slice(2), reporter).catch((error) => reporter.fail(error));
