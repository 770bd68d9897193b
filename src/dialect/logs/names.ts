// The dialects that only the readers of records have.
import type { Dialect } from "../dialect.js";

export type LogDialectName = "syslog" | "applog" | "zeek" | "ltsv" | "aligned";

export const LOG_DIALECTS: readonly LogDialectName[] = ["syslog", "applog", "zeek", "ltsv", "aligned"];

/** The data for a log that the splitting kernel reads. */
export function splitLogDialect(name: unknown): Dialect | undefined {
  if (name === "zeek") return { separators: ["\t"], allowEmpty: true, comment: "#", commentAt: "line" };
  return name === "ltsv" ? { separators: ["\t"], assignment: ":", commentAt: "line" } : undefined;
}
