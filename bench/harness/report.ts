import { bestOf, type Result, type Timing } from "./measure.js";
import { USES } from "./suite.js";

/** Against peers, how many times faster than the fastest. Against a baseline, how many times its time. */
type Against = "peer" | "baseline";

/** The ratios of one work and use in one engine, over its inputs. They are NaN if one of them could not be had. */
export interface Summary {
  readonly title: string;
  readonly engine: string;
  readonly goal: string | undefined;
  readonly mean: number;
  readonly lowest: number;
  readonly highest: number;
}

function figure(value: number): string {
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

function speed(time: number, size: number | undefined): string {
  if (size !== undefined) return `${figure(size / time / 1000)} MB/s`;
  if (time < 0.001) return `${figure(time * 1e6)} ns`;
  return time < 1 ? `${figure(time * 1000)} µs` : `${figure(time)} ms`;
}

/** Gives `undefined` where no contender has that role, and NaN where a side has failed. */
function ratio(timing: Timing, { timings }: Result, against: Against): number | undefined {
  const others = timings.filter(({ role }) => role === against);
  if (others.length === 0) return undefined;
  const working = others.filter(({ failure }) => failure === undefined);
  if (timing.failure !== undefined || working.length === 0) return Number.NaN;
  const share = bestOf(timing) / Math.min(...working.map(bestOf));
  return against === "peer" ? 1 / share : share;
}

const titleOf = ({ work, use }: Result): string => (use === "warm" ? work : `${work}, ${USES[use]}`);

function describeTiming(timing: Timing, result: Result): string {
  const name = (timing.build ? `${timing.name} (${timing.build})` : timing.name).padEnd(34);
  if (timing.failure !== undefined) return `  ${name} failed: ${timing.failure.trim().replaceAll("\n", "\n      ")}`;
  const best = bestOf(timing);
  const median = timing.turns.toSorted((a, b) => a - b)[(timing.turns.length - 1) >> 1];
  const noise = `median +${Math.round((median / best - 1) * 100)}%`;
  const line = `  ${name} ${speed(best, result.size).padStart(12)}  ${noise.padEnd(12)}`;
  if (timing.role !== "ours") return line.trimEnd();
  const [times, cost] = [ratio(timing, result, "peer"), ratio(timing, result, "baseline")];
  return (
    line + (times ? `  ${times.toFixed(2)}x` : "") + (cost ? `  ${cost.toFixed(2)} times the baseline's time` : "")
  );
}

export function describeResult(result: Result): string {
  const lines = result.timings.map((timing) => describeTiming(timing, result));
  return [`${titleOf(result)}: ${result.inputName}, in ${result.engine}`, ...lines].join("\n");
}

export function summarise(
  results: readonly Result[],
  against: Against,
  goalOf: (result: Result) => string | undefined,
): Summary[] {
  const groups = new Map<string, Pick<Summary, "title" | "engine" | "goal"> & { ratios: number[] }>();
  for (const result of results) {
    const ours = result.timings.filter(({ role }) => role === "ours");
    const hasSeveral = ours.filter(({ build }) => !build).length > 1;
    for (const timing of ours) {
      const times = ratio(timing, result, against);
      if (times === undefined) continue;
      const notes = [hasSeveral && timing.name, timing.build].filter(Boolean).map((note) => ` (${note})`);
      const title = titleOf(result) + notes.join("");
      const key = `${title}\n${result.engine}`;
      const group = groups.get(key) ?? { title, engine: result.engine, goal: goalOf(result), ratios: [] };
      group.ratios.push(times);
      groups.set(key, group);
    }
  }
  const titles = [...groups.values()].map(({ title }) => title);
  return [...groups.values()]
    .sort((a, b) => titles.indexOf(a.title) - titles.indexOf(b.title))
    .map(({ ratios, ...group }) => ({
      ...group,
      mean: Math.exp(ratios.reduce((sum, times) => sum + Math.log(times), 0) / ratios.length),
      lowest: Math.min(...ratios),
      highest: Math.max(...ratios),
    }));
}

const HEADINGS = {
  peer: "Times the fastest peer: geometric mean (lowest file)",
  baseline: "Times the baseline's time: geometric mean (highest file)",
};

/** A Markdown table, with a row for each work and use, and a column for each engine. */
export function tabulate(summaries: readonly Summary[], against: Against): string {
  if (summaries.length === 0) return "";
  const engines = [...new Set(summaries.map(({ engine }) => engine))];
  const hasGoals = summaries.some(({ goal }) => goal);
  function cell(summary: Summary | undefined): string {
    if (!summary) return "";
    const { mean, lowest, highest } = summary;
    if (Number.isNaN(mean)) return "failed";
    const worst = against === "peer" ? lowest : highest;
    return mean.toFixed(2) + (lowest === highest ? "" : ` (${worst.toFixed(2)})`);
  }
  const rows = [...new Set(summaries.map(({ title }) => title))].map((title) => {
    const own = summaries.filter((summary) => summary.title === title);
    const cells = engines.map((engine) => cell(own.find((summary) => summary.engine === engine)));
    return [title, ...cells, ...(hasGoals ? [own[0].goal ?? ""] : [])];
  });
  const head = [HEADINGS[against], ...engines, ...(hasGoals ? ["Target"] : [])];
  const lines = [head, head.map((_, i) => (i === 0 ? "---" : "--:")), ...rows].map((row) => `| ${row.join(" | ")} |`);
  return `\n${lines.join("\n")}\n`;
}
