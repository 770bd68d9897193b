// Holds one contender of one case, either to describe its output or to time a turn for each message. One process
// never does both: once rows have been kept for the check, V8 allocates later ones as if they would live long.
import { createHash } from "node:crypto";
import { Bench } from "tinybench";
import type { Suite } from "./suite.js";

export interface Ready {
  readonly digest: string;
  readonly preview: string;
  readonly size: number | undefined;
}

/** Work shorter than this is repeated within one sample, so that reading the clock does not count. */
const SHORTEST_SAMPLE_MS = 0.5;

const [suiteName, caseIndex, contenderIndex, job] = process.argv.slice(2);
const suite: Suite = (await import(`../suites/${suiteName}.ts`)).default;
const benchCase = suite[Number(caseIndex)];
const input = benchCase.load();
const { run, output = run } = await benchCase.contenders[Number(contenderIndex)].prepare(input);

async function describeOutput(): Promise<Ready> {
  const result = await output();
  const hash = createHash("sha256");
  const items = Array.isArray(result) ? result : [result];
  for (const item of items) hash.update(`${JSON.stringify(item)}\n`);
  const preview = `${items.length} items: ${JSON.stringify(items.slice(0, 2))}`.slice(0, 300);
  return { digest: hash.digest("hex"), preview, size: benchCase.size?.(input) };
}

const kept: { result?: unknown } = {};

async function repeat(times: number): Promise<void> {
  for (let i = 0; i < times; i++) {
    const result = run();
    kept.result = result instanceof Promise ? await result : result;
  }
  kept.result = undefined;
}

async function findRepeats(): Promise<number> {
  for (let times = 1; ; times *= 2) {
    const start = performance.now();
    await repeat(times);
    if (performance.now() - start >= SHORTEST_SAMPLE_MS) return times;
  }
}

/** The median time of one run, in milliseconds. */
async function timeTurn(time: number): Promise<number> {
  const repeats = await findRepeats();
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  const [task] = await bench.add("turn", () => repeat(repeats), { async: true }).run();
  if (task.result.state !== "completed") throw new Error(`the turn ended as ${task.result.state}`);
  return task.result.latency.p50 / repeats;
}

process.on("message", async (time: number) => process.send?.(await timeTurn(time)));
process.send?.(job === "check" ? await describeOutput() : "ready");
