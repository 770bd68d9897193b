// Records as many files.
import type { InputFile } from "../node/input-file.js";
import { chooseFormat } from "../node/split/choose-format.js";
import { PartExistsError, PartFolder } from "../node/split/folder.js";
import type { PartFormat } from "../node/split/part-format.js";
import { type SplitRule, Splitter } from "../node/split/splitter.js";
import { narrowed } from "../node/split/text-format.js";
import { valuesOf } from "../node/split/values.js";
import type { ReadOptions } from "../records/options/options.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import type { OutputFormat } from "../records/write/settings.js";
import { type WritableRecords, writingSink } from "../records/write/writable.js";
import type { Context } from "./command.js";
import { type Flags, UsageError } from "./flags.js";
import { resolveColumns } from "./read-flags.js";
import type { RecordInputs } from "./records.js";
import { removeOnExit } from "./temporary.js";
import { convertSettingsOf, WRITE_FLAGS } from "./write-flags.js";

/** A copy keeps its formulas anyway. */
const CHANGING_FLAGS = ["select", "types", ...Object.keys(WRITE_FLAGS).filter((name) => name !== "keep-formulas")];

async function tableFormat(flags: Flags): Promise<PartFormat<WritableRecords>> {
  const { TableWriter } = await import("./table.js");
  return {
    extension: ".txt",
    pipeline: (options, take) => new Pipeline(options, writingSink("rows", take)),
    valuesOf,
    open(write) {
      const table = new TableWriter(write, !flags.has("no-header"), Infinity);
      return {
        add(records, ranges) {
          for (const range of ranges) table.take(narrowed(records, range));
        },
        sizeOf() {
          throw new UsageError("--split-size cannot be used with --to table, whose size depends on later rows");
        },
        end: () => table.flush(),
      };
    },
  };
}

async function ruleFor(flags: Flags, file: InputFile, options: ReadOptions): Promise<SplitRule> {
  const [rows, size] = [flags.number("split-rows", 1), flags.size("split-size")];
  if (rows !== undefined) return { rows };
  if (size !== undefined) return { size };
  // Positions count the input's columns, whatever is selected.
  const [column] = await resolveColumns(flags.all("split-by"), "split-by", file, { ...options, select: undefined });
  return { by: { column, option: "--split-by" } };
}

export async function writeParts(
  { flags, reporter }: Context,
  records: RecordInputs,
  path: string,
  to: OutputFormat | "arrow" | "table" | undefined,
): Promise<void> {
  const format: PartFormat = await (to === "table"
    ? tableFormat(flags)
    : chooseFormat({
        inputPath: records.inputs.paths[0],
        to,
        changesRecords: CHANGING_FLAGS.some((name) => flags.has(name)),
        settingsFor: (format) => convertSettingsOf(flags, format, false),
        names: () => records.names(),
      }));
  const folder = new PartFolder(path, flags.has("overwrite"));
  const splitter = new Splitter(folder, format);
  const planFor = async (options: ReadOptions, file: InputFile) => ({
    pipeline: splitter.pipeline(options, await ruleFor(flags, file, options)),
  });
  removeOnExit(folder.drafts.folder);
  try {
    await splitter.run(records.read(planFor));
  } catch (error) {
    if (!(error instanceof PartExistsError)) throw error;
    throw new Error(`${error.path} exists already; choose another folder, or pass --overwrite`);
  }
  reporter.formulas(format.formulas ?? 0);
}
