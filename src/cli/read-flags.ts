// The flags that say how to read records, as read options.

import { LOG_DIALECTS } from "../dialect/logs/names.js";
import { dialects, type SplitDialectName } from "../dialect/presets.js";
import { ParseError } from "../errors/parse-error.js";
import { quoted } from "../errors/printable.js";
import type { InputFile } from "../node/input-file.js";
import { type FileOptions, takeFileOptions } from "../node/options.js";
import { previewNames } from "../node/preview.js";
import { Header } from "../records/header/header.js";
import { encodingName } from "../records/input/encoding-name.js";
import { checkReadOptions, type ReadOptions } from "../records/options/options.js";
import { isPosition, type OptionsWithUsage, USAGE, type Usage } from "../records/options/usage.js";
import { split } from "../split/split.js";
import { type FlagKinds, type Flags, UsageError } from "./flags.js";

export const DIALECTS = Object.keys(dialects) as SplitDialectName[];

/** What decides where records and fields are. */
export const FORMAT_FLAGS: FlagKinds = {
  dialect: "value",
  delimiter: "value",
  quote: "value",
  "no-quote": "switch",
  escape: "value",
  comment: "value",
  trim: "switch",
  "no-trim": "switch",
  limit: "value",
  newline: "value",
  pattern: "list",
  "log-format": "value",
  multiline: "switch",
  "no-multiline": "switch",
  widths: "list",
  encoding: "value",
  "fallback-encoding": "value",
  header: "switch",
  "no-header": "switch",
  names: "list",
  "skip-lines": "value",
  "skip-footer": "value",
  "keep-empty-lines": "switch",
  strict: "switch",
  "max-record-size": "value",
  "skip-errors": "switch",
};

export const READ_FLAGS: FlagKinds = {
  ...FORMAT_FLAGS,
  select: "list",
  where: "list",
  nulls: "list",
  types: "list",
  decimal: "value",
  "date-order": "value",
  "max-rows": "value",
  rejects: "value",
  range: "value",
  threads: "value",
};

/** The items of a flag that takes a line of CSV. */
export function listOf(flags: Flags, name: string): string[] | undefined {
  if (!flags.has(name)) return undefined;
  try {
    const items = flags.all(name).flatMap((list) => split(list, { dialect: "csv" }));
    if (items.length > 0) return items;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  throw flags.wrong(name, 'a list such as id,name or id,"last, first"');
}

function isNumber(item: string): boolean {
  return /^\s*\d+\s*$/.test(item);
}

/** The columns are looked up before `select` and `types` are options, and the file must be read the same way for that. */
function usageOfFlags(flags: Flags): Usage | undefined {
  const typed = listOf(flags, "types")?.flatMap((item) => /^(.*)[:=]/.exec(item)?.[1] ?? []) ?? [];
  const columns = [...(listOf(flags, "select") ?? []), ...typed];
  if (columns.some((column) => isNumber(column) || isPosition(column))) return "positions";
  return flags.has("arrays") && columns.length === 0 && !flags.has("where") ? "rows" : undefined;
}

/** All but `select` and `types`, which depend on the file. */
export function readOptionsOf(flags: Flags): ReadOptions {
  flags.refuseTogether("quote", "no-quote");
  flags.refuseTogether("names", "no-header");
  flags.refuseTogether("names", "header");
  const options: OptionsWithUsage = {
    [USAGE]: usageOfFlags(flags),
    dialect: flags.choice("dialect", ["auto", ...DIALECTS, ...LOG_DIALECTS]),
    delimiter: flags.marks("delimiter")[0],
    quote: flags.has("no-quote") ? null : flags.text("quote"),
    escape: flags.text("escape"),
    comment: flags.text("comment"),
    trim: flags.toggle("trim"),
    limit: flags.number("limit", 1),
    newline: flags.marks("newline")[0],
    pattern: flags.has("pattern") ? flags.all("pattern") : undefined,
    logFormat: flags.text("log-format"),
    multiline: flags.toggle("multiline"),
    widths: listOf(flags, "widths")?.map(Number),
    fallbackEncoding: flags.text("fallback-encoding"),
    nulls: flags.text("nulls") === "" ? [""] : listOf(flags, "nulls"),
    skipFooter: flags.number("skip-footer", 0),
    encoding: encodingName(flags.text("encoding")),
    header: listOf(flags, "names") ?? flags.toggle("header"),
    decimal: flags.choice("decimal", [".", ","]),
    dateOrder: flags.choice("date-order", ["dmy", "mdy", "ymd"]),
    skipLines: flags.number("skip-lines", 0),
    maxRows: flags.number("max-rows", 0),
    skipEmptyLines: !flags.has("keep-empty-lines"),
    strict: flags.has("strict"),
    maxRecordSize: flags.size("max-record-size"),
  };
  checkReadOptions(options);
  return options;
}

export function fileOptionsOf(flags: Flags): FileOptions {
  const threads = flags.text("threads") === "auto" ? undefined : flags.number("threads", 1);
  if (!flags.has("range")) return takeFileOptions({ threads })[0];
  const [, start, end] = /^(\d{1,15}):(\d{1,15})$/.exec(flags.all("range")[0].trim()) ?? [];
  if (!start || Number(start) > Number(end)) throw flags.wrong("range", "START:END in bytes, as partition prints it");
  if (flags.operands.length !== 1) throw new UsageError("--range needs exactly one file");
  return takeFileOptions({ threads, range: { start: Number(start), end: Number(end) } })[0];
}

/** Turns each number that is no column's name into a position from 0. */
export async function resolveColumns(
  items: readonly string[],
  flag: string,
  file: InputFile,
  options: ReadOptions,
): Promise<(string | number)[]> {
  if (!items.some(isNumber)) return [...items];
  const header = new Header(await previewNames(file, options));
  return items.map((item) => {
    if (!isNumber(item) || header.find(item) >= 0) return item;
    const position = Number(item);
    // Without a header, a later record may be wider than the first.
    const isBounded = options.header !== false && header.width > 0;
    if (position >= 1 && position <= (isBounded ? header.width : 1e6)) return position - 1;
    const known = isBounded ? ` to ${header.width}, and ${header.describe()}` : "";
    throw new UsageError(`--${flag} names ${quoted(item)}, but positions go from 1${known}`);
  });
}
