// npm run bench -- [--suite NAME]... [--only PATTERN] [--peers PATTERN] [--rounds N] [--chart SVG] [FILE]
import { readdirSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { drawChart } from "./harness/chart.js";
import { measure, type Result } from "./harness/measure.js";
import { describeResult, describeSummaries, summarise } from "./harness/report.js";
import type { Suite } from "./harness/suite.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: "string", multiple: true },
    only: { type: "string", default: "" },
    peers: { type: "string", default: "" },
    rounds: { type: "string", default: "5" },
    chart: { type: "string" },
  },
});

const [file] = positionals;
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);
// The contenders' processes build the same suites, so they must see the file too.
if (file) process.env.RUNECUT_BENCH_FILE = fromCaller(file);
const allSuites = readdirSync(new URL("suites", import.meta.url)).map((name) => basename(name, ".ts"));

const results: Result[] = [];
for (const name of values.suite ?? (file ? ["csv"] : allSuites)) {
  const suite: Suite = (await import(`./suites/${name}.ts`)).default;
  for (const [index, benchCase] of suite.entries()) {
    const title = `${benchCase.work}: ${benchCase.inputName}`;
    if (!new RegExp(values.only).test(title)) continue;
    try {
      const result = await measure(name, index, benchCase, {
        rounds: Number(values.rounds),
        peers: new RegExp(values.peers),
        dropsPeers: file !== undefined,
      });
      results.push(result);
      console.log(describeResult(result));
    } catch (error) {
      console.error(`${title}\n  not timed: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}
const againstPeers = summarise(results, "peer");
process.stdout.write(describeSummaries(againstPeers, "Times the fastest peer"));
process.stdout.write(describeSummaries(summarise(results, "baseline"), "Times the baseline's time"));
if (values.chart) writeFileSync(fromCaller(values.chart), drawChart(againstPeers));
