#!/usr/bin/env node
import { FlagError } from "../text/flags.js";
import { messageOf } from "../values/errors.js";
import { parseCommandLine, usage } from "./flags.js";
import { runScript } from "./script.js";
import { FAILURE_STATUS, print, printError } from "./streams.js";
import { describeVersion } from "./version.js";

const NO_DAEMON = "runecut-elvish has no daemon: each shell writes its history to a file, which -db can name";

async function main(argv: readonly string[]): Promise<number> {
  const { flags, operands } = parseCommandLine(argv);
  if (flags.help || flags.version || flags.buildinfo) {
    await print(flags.help ? usage() : describeVersion(flags));
    return 0;
  }
  if (flags.daemon) throw new Error(NO_DAEMON);
  if (flags.sock) await printError(`-sock is ignored, since ${NO_DAEMON}\n`);
  if (flags.lsp) return (await import("./lsp/server.js")).serve();
  return operands.length > 0 ? runScript(flags, operands) : (await import("./prompt/index.js")).runPrompt(flags);
}

async function fail(error: unknown): Promise<number> {
  await printError(`${messageOf(error)}\n${error instanceof FlagError ? usage() : ""}`);
  return FAILURE_STATUS;
}

main(process.argv.slice(2)).catch(fail).then(process.exit);
