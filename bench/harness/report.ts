import type { Result, Timing } from "./measure.js";

export interface Summary {
  readonly work: string;
  readonly mean: number;
  readonly lowest: number;
  readonly highest: number;
}

function figure(value: number): string {
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

function speed({ median }: Timing, size: number | undefined): string {
  if (size !== undefined) return `${figure(size / median / 1000)} MB/s`;
  if (median < 0.001) return `${figure(median * 1e6)} ns`;
  return median < 1 ? `${figure(median * 1000)} µs` : `${figure(median)} ms`;
}

/** Against peers, how many times faster than the fastest. Against a baseline, how many times its time. */
type Against = "peer" | "baseline";

/** Gives `undefined` where no contender has that role. */
function ratio(timing: Timing, { timings }: Result, against: Against): number | undefined {
  const others = timings.filter(({ role }) => role === against);
  if (others.length === 0) return undefined;
  const share = timing.median / Math.min(...others.map(({ median }) => median));
  return against === "peer" ? 1 / share : share;
}

function describeRatios(timing: Timing, result: Result): string {
  const [times, cost] = [ratio(timing, result, "peer"), ratio(timing, result, "baseline")];
  return (times ? `  ${times.toFixed(2)}x` : "") + (cost ? `  ${cost.toFixed(2)} times the baseline's time` : "");
}

export function describeResult(result: Result): string {
  const lines = result.timings.map((timing) => {
    const spread = `±${Math.round(timing.spread * 100)}%`;
    const columns = [timing.name.padEnd(34), speed(timing, result.size).padStart(12), spread.padStart(6)];
    return `  ${columns.join(" ")}${timing.role === "ours" ? describeRatios(timing, result) : ""}`;
  });
  for (const name of result.leftOut) lines.push(`  ${name.padEnd(34)} not timed: it fails, or its output differs`);
  return `${result.work}: ${result.inputName}\n${lines.join("\n")}`;
}

/** For each kind of work, the geometric mean and the range of our ratios over its inputs. */
export function summarise(results: readonly Result[], against: Against): Summary[] {
  const ratios = new Map<string, number[]>();
  for (const result of results) {
    const ours = result.timings.filter(({ role }) => role === "ours");
    for (const timing of ours) {
      const work = ours.length > 1 ? `${result.work} (${timing.name})` : result.work;
      const times = ratio(timing, result, against);
      if (times !== undefined) ratios.set(work, [...(ratios.get(work) ?? []), times]);
    }
  }
  return [...ratios].map(([work, all]) => ({
    work,
    mean: Math.exp(all.reduce((sum, times) => sum + Math.log(times), 0) / all.length),
    lowest: Math.min(...all),
    highest: Math.max(...all),
  }));
}

export function describeSummaries(summaries: readonly Summary[], heading: string): string {
  if (summaries.length === 0) return "";
  const rows = summaries.map(
    ({ work, mean, lowest, highest }) =>
      `| ${work} | ${mean.toFixed(2)} | ${lowest.toFixed(2)} | ${highest.toFixed(2)} |`,
  );
  return ["", `| Work | ${heading} | Lowest | Highest |`, "|---|--:|--:|--:|", ...rows, ""].join("\n");
}
