// The rows that `--targets` runs, and the ratio that each aims for.
import { ENGINE_NAMES, type EngineName } from "./harness/engines.js";
import type { Use } from "./harness/suite.js";

export interface Target {
  readonly work: string;
  readonly use: Use;
  readonly engines: readonly EngineName[];
  readonly goal: string;
}

function target(work: string, goal: string, engines: readonly EngineName[] = ["node"], use: Use = "warm"): Target {
  return { work, use, engines, goal };
}

export const TARGETS: readonly Target[] = [
  target("streamRows", "1.5 (1.0)", ENGINE_NAMES),
  target("parseRows", "1.4", ENGINE_NAMES),
  target("parseObjects", "1.3", ENGINE_NAMES, "after-eight"),
  target("parseObjects", "0.9", ENGINE_NAMES, "first-call"),
  target("parseObjects", "1.0", ["node"], "small"),
  target("select of two columns", "2.5"),
  target("access log to rows", "1.5"),
  target("five-field pattern to rows", "1.5"),
  target("streamObjects where 2% pass", "6", ["node", "chromium"]),
  target("readFileColumns beside Polars", "1.0"),
  target("--types infer to JSON Lines beside DuckDB", "1.5"),
  target("count beside DuckDB", "2.5"),
  target("--where to CSV beside DuckDB", "3"),
  target("count --by beside DuckDB", "1.5"),
  target("syslog to TSV beside mawk", "2"),
  target("--where status=404 beside mawk", "1.5"),
  target("--split-rows beside split -l", "0.5"),
  target("detection in streamRows", "at most 1.05"),
];

/** The two other CSV parsers would double the time of a run. `--peers .` brings them back. */
export const TARGET_PEERS = "^(?!csv-parse|csv-simple-parser)";
