// runecut-elvish beside Elvish itself. Each run is a whole process, so start-up counts.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Case, Contender } from "../harness/suite.js";

const SCRIPTS = ["calls", "lines", "loop", "maps", "pipeline", "strings"];

/** Too small for a million of the pipeline's values, so the run fails unless its memory is flat. */
const SMALL_HEAP = "--max-old-space-size=16";

function shell(name: string, role: "ours" | "peer", command: (dist: string) => string[]): Contender<string> {
  return {
    name,
    role,
    prepare(script, dist) {
      const [program, ...args] = command(dist);
      return { run: () => execFileSync(program, [...args, script], { encoding: "utf8" }) };
    },
  };
}

function caseOf(work: string, name: string, nodeFlags: string[] = []): Case<string> {
  return {
    work,
    inputName: name,
    load: () => join(import.meta.dirname, `../inputs/elvish-scripts/${name}.elv`),
    contenders: [
      shell("runecut-elvish", "ours", (dist) => [process.execPath, ...nodeFlags, join(dist, "elvish-cli.js")]),
      shell("Elvish", "peer", () => ["elvish"]),
    ],
  };
}

export default [
  ...SCRIPTS.map((name) => caseOf("Elvish scripts, start-up included", name)),
  caseOf("a million values through a pipeline, in a 16 MB heap", "million", [SMALL_HEAP]),
];
