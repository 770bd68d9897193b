// npm run bench:memory -- [--only PATTERN] [--megabytes N] [-- FLAG...]: the command's peak resident memory and its
// time, on 1 GB of CSV and on a tenth of that. It exits with 1 if a limit is passed or the command fails.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, rmSync } from "node:fs";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { newFolder } from "./harness/programs.js";
import { csvInput } from "./inputs/csv.js";
import { RARE } from "./inputs/files.js";

const COMMAND = join(import.meta.dirname, "../dist/cli.js");
const MOST_MEGABYTES = 150;
const MOST_MEMORY_GROWTH = 1.2;
const MOST_TIME_GROWTH = 12;
const READER_PAUSE_MS = 3000;

/** Runs in the command's process, and so counts its threads too. */
const PROBE = `data:text/javascript,import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, megabytes: { type: "string", default: "1000" } },
});

interface Scenario {
  readonly name: string;
  readonly args: readonly string[];
  readonly isPiped?: boolean;
  readonly isReadLate?: boolean;
  readonly writesParts?: boolean;
  /** The command may then give the larger file more threads, so its memory need not be level. */
  readonly choosesThreads?: boolean;
}

const SCENARIOS: readonly Scenario[] = [
  { name: "JSON Lines, pipe", args: [], isPiped: true },
  { name: "JSON Lines, 1 thread", args: ["--threads", "1"] },
  { name: "JSON Lines, 2 threads", args: ["--threads", "2"] },
  { name: "JSON Lines, 4 threads, stalled reader", args: ["--threads", "4"], isReadLate: true },
  { name: "--where", args: ["--where", `${RARE.column}=${RARE.value}`, "--to", "csv"], choosesThreads: true },
  { name: "count --by", args: ["count", "--by", RARE.column], choosesThreads: true },
  { name: "--split-rows", args: ["--split-rows", "100000"], writesParts: true, choosesThreads: true },
];

async function run(scenario: Scenario, megabytes: number): Promise<{ peak: number; seconds: number }> {
  const { isPiped, isReadLate, writesParts } = scenario;
  const { path } = csvInput("birdstrikes", megabytes);
  const folder = newFolder();
  const args = [...scenario.args, isPiped ? "-" : path, ...(writesParts ? ["-o", folder] : []), ...positionals];
  try {
    const start = performance.now();
    const child = spawn(process.execPath, ["--import", PROBE, COMMAND, ...args], {
      stdio: [isPiped ? "pipe" : "ignore", "pipe", "inherit", "pipe"],
    });
    const ending = Promise.all([once(child, "exit"), text(child.stdio[3] as Readable)]);
    // If the command stops reading, its status tells why.
    if (isPiped) createReadStream(path).pipe((child.stdin as Writable).on("error", () => {}));
    if (isReadLate) await setTimeout(READER_PAUSE_MS);
    child.stdout?.resume();
    const [[status], kibibytes] = await ending;
    if (status !== 0) throw new Error(`the command ended with status ${status}`);
    return { peak: (Number(kibibytes) * 1024) / 1e6, seconds: (performance.now() - start) / 1000 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const size = Number(values.megabytes);
console.log(`| Work | Peak MB on ${size / 10} MB | On ${size} MB | Times the memory | Times the time |`);
console.log("|---|--:|--:|--:|--:|");
for (const scenario of SCENARIOS.filter(({ name }) => new RegExp(values.only).test(name))) {
  try {
    const [small, large] = [await run(scenario, size / 10), await run(scenario, size)];
    const [memory, time] = [large.peak / small.peak, large.seconds / small.seconds];
    const isLevel = scenario.choosesThreads || memory <= MOST_MEMORY_GROWTH;
    const holds = large.peak < MOST_MEGABYTES && isLevel && time <= MOST_TIME_GROWTH;
    const cells = [
      small.peak.toFixed(0),
      large.peak.toFixed(0),
      memory.toFixed(2),
      scenario.isReadLate ? "" : time.toFixed(1),
    ];
    console.log(`| ${scenario.name}${holds ? "" : ": over a limit"} | ${cells.join(" | ")} |`);
    if (!holds) process.exitCode = 1;
  } catch (error) {
    console.log(`| ${scenario.name}: failed, as ${(error as Error).message} | | | | |`);
    process.exitCode = 1;
  }
}
