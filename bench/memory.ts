// npm run bench:memory -- [FLAG...]: the command's peak resident memory on 100 MB and on 1 GB of CSV.
// It exits with 1 if a limit is passed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { csvInput } from "./inputs/csv.js";

const COMMAND = join(import.meta.dirname, "../dist/cli.js");
const MOST_MEGABYTES = 150;
const MOST_GROWTH = 1.2;
const READER_PAUSE_MS = 3000;

/** Runs in the command's process, and so counts its threads too. */
const PROBE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

interface Scenario {
  readonly name: string;
  readonly flags: readonly string[];
  readonly isPiped?: boolean;
  readonly isReadLate?: boolean;
}

const SCENARIOS: readonly Scenario[] = [
  { name: "pipe", flags: [], isPiped: true },
  { name: "file, 1 thread", flags: ["--threads", "1"] },
  { name: "file, 2 threads", flags: ["--threads", "2"] },
  { name: "file, 4 threads, stalled reader", flags: ["--threads", "4"], isReadLate: true },
];

async function peakMegabytes(path: string, { flags, isPiped, isReadLate }: Scenario): Promise<number> {
  const args = ["--import", PROBE, COMMAND, isPiped ? "-" : path, ...flags, ...process.argv.slice(2)];
  const child = spawn(process.execPath, args, { stdio: [isPiped ? "pipe" : "ignore", "pipe", "inherit", "pipe"] });
  const ending = Promise.all([once(child, "exit"), text(child.stdio[3] as Readable)]);
  if (isPiped) createReadStream(path).pipe(child.stdin as Writable);
  if (isReadLate) await setTimeout(READER_PAUSE_MS);
  child.stdout?.resume();
  const [[status], kibibytes] = await ending;
  if (status !== 0) throw new Error(`the command ended with status ${status}`);
  return (Number(kibibytes) * 1024) / 1e6;
}

console.log(`${"CSV to JSON Lines, peak MB".padEnd(34)}100 MB    1 GB  growth`);
for (const scenario of SCENARIOS) {
  const small = await peakMegabytes(csvInput("birdstrikes", 100).path, scenario);
  const large = await peakMegabytes(csvInput("birdstrikes", 1000).path, scenario);
  const holds = large < MOST_MEGABYTES && large <= small * MOST_GROWTH;
  const figures = [small.toFixed(0), large.toFixed(0), (large / small).toFixed(2)].map((figure) => figure.padStart(8));
  console.log(`${scenario.name.padEnd(32)}${figures.join("")}${holds ? "" : "  over the limit"}`);
  if (!holds) process.exitCode = 1;
}
