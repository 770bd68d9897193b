// npm run bench -- [FLAG...] [FILE]. README.md, beside this file, explains the flags.
import { readdirSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { copyOfBuild } from "./harness/bundle.js";
import { drawChart } from "./harness/chart.js";
import { BROWSERS, ENGINE_NAMES, ENGINES, type EngineName, installBinaries } from "./harness/engines.js";
import { type Cell, measure, type Result, type Settings } from "./harness/measure.js";
import { describeResult, summarise, tabulate } from "./harness/report.js";
import { type Case, type Suite, USES, type Use } from "./harness/suite.js";
import { csvInput } from "./inputs/csv.js";
import { CSV_NAMES } from "./inputs/files.js";
import { TARGET_PEERS, TARGETS, type Target } from "./targets.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    targets: { type: "boolean" },
    quick: { type: "boolean" },
    list: { type: "boolean" },
    suite: { type: "string", multiple: true },
    engine: { type: "string", multiple: true },
    use: { type: "string", multiple: true },
    work: { type: "string", default: "" },
    file: { type: "string", default: "" },
    only: { type: "string", default: "" },
    peers: { type: "string" },
    build: { type: "string", multiple: true, default: [] },
    rounds: { type: "string" },
    processes: { type: "string", default: "1" },
    chart: { type: "string" },
  },
});

function refuse(problem: string): never {
  console.error(problem);
  process.exit(2);
}

/** The names that a flag gives, with commas or by repetition. */
function chosen<Name extends string>(
  flag: "suite" | "engine" | "use",
  all: readonly Name[],
  usual = all,
): readonly Name[] {
  const names = flags[flag]?.flatMap((list) => (list === "all" ? all : (list.split(",") as Name[]))) ?? usual;
  const unknown = names.find((name) => !all.includes(name));
  return unknown === undefined ? names : refuse(`--${flag} takes all, ${all.join(", ")}; not "${unknown}"`);
}

function countOf(flag: "rounds" | "processes", usual: number): number {
  const count = Number(flags[flag] ?? usual);
  return Number.isInteger(count) && count > 0 ? count : refuse(`--${flag} takes a whole number above 0`);
}

const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);
const [ownFile] = positionals.map(fromCaller);
const onlyTargets = flags.targets || flags.quick;
const allSuites = readdirSync(new URL("suites", import.meta.url)).map((name) => basename(name, ".ts"));
const suites = chosen("suite", allSuites, ownFile ? ["csv"] : allSuites);
const engines = chosen(
  "engine",
  ENGINE_NAMES,
  flags.quick ? ["node", "chromium"] : flags.targets ? ENGINE_NAMES : ["node"],
);
const uses = chosen("use", Object.keys(USES) as Use[]);
const settings: Settings = {
  processes: countOf("processes", 1),
  rounds: countOf("rounds", flags.quick ? 3 : flags.targets ? 5 : 7),
  turnMs: onlyTargets ? 100 : 200,
  peers: new RegExp(flags.peers ?? (onlyTargets ? TARGET_PEERS : "")),
  builds: new Map(flags.build.map((folder) => [folder, copyOfBuild(fromCaller(folder))])),
};

function targetOf({ work, use = "warm" }: { work: string; use?: Use }): Target | undefined {
  return TARGETS.find((target) => target.work === work && target.use === use);
}

function isChosen(benchCase: Case<unknown>, engine: EngineName): boolean {
  const { work, inputName, file, use = "warm", runsIn = "processes" } = benchCase;
  if (runsIn === (BROWSERS.includes(engine) ? "processes" : "pages")) return false;
  if (onlyTargets && !targetOf(benchCase)?.engines.includes(engine)) return false;
  // A user's file stands in for the first of ours.
  if (ownFile && file?.name !== CSV_NAMES[0]) return false;
  const patterns = [
    [flags.work, work],
    [flags.file, inputName],
    [flags.only, `${work}: ${inputName}`],
  ];
  return uses.includes(use) && patterns.every(([pattern, text]) => new RegExp(pattern).test(text));
}

function pathOf({ file }: Case<unknown>): string | undefined {
  if (!file) return undefined;
  return ownFile ?? csvInput(file.name, flags.quick ? Math.ceil(file.megabytes / 4) : file.megabytes).path;
}

const cases: Omit<Cell, "engine" | "path">[] = [];
for (const suite of suites) {
  const all: Suite = (await import(`./suites/${suite}.ts`)).default;
  cases.push(...all.map((benchCase, caseIndex) => ({ suite, caseIndex, benchCase })));
}
const rank = ({ benchCase }: (typeof cases)[number]): number => TARGETS.indexOf(targetOf(benchCase) as Target);
if (onlyTargets) cases.sort((a, b) => rank(a) - rank(b));

const plan = engines
  .map((name) => ({ name, own: cases.filter(({ benchCase }) => isChosen(benchCase, name)) }))
  .filter(({ own }) => own.length > 0);
if (plan.length === 0) refuse("No case fits these flags; --list --engine all shows the cases");
if (flags.list) {
  for (const { name, own } of plan) {
    for (const { suite, benchCase } of own) {
      console.log([name, suite, benchCase.use ?? "warm", benchCase.work, benchCase.inputName].join("\t"));
    }
  }
  process.exit();
}

installBinaries();
const results: Result[] = [];
for (const { name, own } of plan) {
  try {
    const start = performance.now();
    const engine = await ENGINES[name]();
    try {
      for (const cell of own) {
        const result = await measure({ ...cell, engine, path: pathOf(cell.benchCase) }, settings);
        results.push(ownFile ? { ...result, inputName: basename(ownFile) } : result);
        console.log(describeResult(results[results.length - 1]));
      }
    } finally {
      await engine.close();
    }
    console.log(`${engine.title} took ${Math.round((performance.now() - start) / 1000)} s\n`);
  } catch (error) {
    console.error(`${name} failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

const goalOf = (result: Result): string | undefined => (onlyTargets ? targetOf(result)?.goal : undefined);
const againstPeers = summarise(results, "peer", goalOf);
process.stdout.write(tabulate(againstPeers, "peer") + tabulate(summarise(results, "baseline", goalOf), "baseline"));
if (flags.chart) writeFileSync(fromCaller(flags.chart), drawChart(againstPeers.filter(({ mean }) => mean > 0)));

// An older build may lack a feature, and a peer may be unable to read a user's file.
const failures = results.flatMap(({ timings }) =>
  timings.filter(({ failure, build, role }) => failure !== undefined && !build && !(ownFile && role === "peer")),
);
if (failures.length > 0) {
  console.error(`\nContenders that failed, and are in no ratio: ${failures.length}`);
  process.exitCode = 1;
}
