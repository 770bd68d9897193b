// Read options, and what was detected -> how the records are scanned and named.

import { RecentCache } from "../../dialect/cache.js";
import { resolveDialect } from "../../dialect/check.js";
import { compile, restOf } from "../../dialect/compile.js";
import type { Dialect, FullDialect } from "../../dialect/dialect.js";
import type { SplitDialectName } from "../../dialect/presets.js";
import type { Program } from "../../engine/kernel.js";
import { ScanFlag } from "../../engine/layout.js";
import type { ReadOptions } from "../options/options.js";
import type { ScanPlan } from "./block.js";
import { NullMarker } from "./nulls.js";

/** A way to split. */
export interface Candidate {
  readonly dialect: SplitDialectName;
  /** These four are laid over the preset; unset, they leave it alone. */
  readonly delimiter?: string;
  readonly quote?: string | null;
  readonly escape?: string | null;
  readonly trim?: boolean;
}

/** What a sample says. Options that were given overrule it. */
export interface Detected extends Candidate {
  /** The first line is Excel's `sep=`, and no record. */
  readonly hasSepLine: boolean;
  /** Lines above the header, after any `sep=` line. */
  readonly titleLines: number;
  /** `"doubtful"`: the first record looks like the others. `"none"`: a log, whose first line is never names. */
  readonly header: "likely" | "doubtful" | "none";
  readonly decimal: "." | ",";
}

/** Where names come from: the first record, `#Fields:` lines, known access logs, each record's keys, or nowhere. */
export type NameSource = "header" | "directive" | "access-log" | "keys" | "given";

export interface Format extends ScanPlan {
  readonly dialect: FullDialect;
  readonly naming: NameSource;
  /** Unset where the dialect was given. */
  readonly detected: Detected | undefined;
}

const compiled = /* @__PURE__ */ new RecentCache<{ dialect: FullDialect; program: Program }>();

let latest = { parts: [] as unknown[], key: "" };

function namingOf(
  { header }: ReadOptions,
  base: unknown,
  dialect: FullDialect,
  detected: Detected | undefined,
): NameSource {
  if (dialect.assignment) return "keys";
  if (header === false || typeof header === "object") return "given";
  if (base === "w3c") return "directive";
  if (base === "clf") return "access-log";
  return header !== true && detected?.header === "none" ? "given" : "header";
}

export function createFormat(options: ReadOptions, detected: Detected | undefined): Format {
  const base = detected?.dialect ?? (options.dialect as Exclude<ReadOptions["dialect"], "auto" | undefined>);
  const { delimiter = detected?.delimiter, quote = detected?.quote, escape: mark = detected?.escape } = options;
  const { trim = detected?.trim, comment, strict = false, limit = Infinity, skipEmptyLines = true } = options;
  const rest = restOf(limit);
  const parts = [base, delimiter, quote, mark, trim, comment, strict, rest];
  // For a small input, making the key would take a fifth of the time. An object may have changed since.
  if (parts.some((part, i) => part !== latest.parts[i] || Object(part) === part)) {
    latest = { parts, key: JSON.stringify({ ...parts }) };
  }
  const { dialect, program } = compiled.get(latest.key, () => {
    const overrides: Partial<Dialect> = {
      separators: delimiter === undefined ? undefined : [delimiter],
      quotes: quote === undefined ? undefined : quote ? [quote] : [],
      escape: mark,
      comment,
      trim,
    };
    const dialect = resolveDialect(base, overrides);
    return { dialect, program: compile(dialect, { records: true, strict, rest, notesComments: base === "w3c" }) };
  });
  if (rest && dialect.assignment) throw new TypeError("limit cannot be used with a dialect of keys and values");
  return {
    dialect,
    program,
    flags: skipEmptyLines ? ScanFlag.SkipEmptyLines : 0,
    fieldsBeforeRest: rest ? limit - 1 : -1,
    nulls: options.nulls?.length ? new NullMarker(options.nulls, dialect) : undefined,
    naming: namingOf(options, base, dialect, detected),
    detected,
  };
}
