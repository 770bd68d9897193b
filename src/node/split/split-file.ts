// One file as many.
import { fileURLToPath } from "node:url";
import { BOOLEAN, COUNT, checkOptions, oneOf, POSITIVE } from "../../errors/options.js";
import { checkReadOptions, type ReadOptions } from "../../records/options/options.js";
import { warnOfFormulas } from "../../records/write/format.js";
import { type OutputFormat, type OutputOptions, takeOutputOptions } from "../../records/write/settings.js";
import { readFile } from "../file-source.js";
import { withFile } from "../input-file.js";
import { checkPath, type FileOptions, takeFileOptions } from "../options.js";
import { previewNames } from "../preview.js";
import { chooseFormat } from "./choose-format.js";
import { PartFolder } from "./folder.js";
import { type FilePart, type SplitRule, Splitter } from "./splitter.js";

/** Give one of `rows`, `size` and `by`. */
export interface SplitFileOptions extends ReadOptions, FileOptions, Omit<OutputOptions, "to"> {
  /** The most records in a part. */
  readonly rows?: number;
  /** The most bytes in a part, its header included. A record that is larger gets a part of its own. */
  readonly size?: number;
  /** The column, by name or by position from 0, that has one value in each part. */
  readonly by?: string | number;
  /** By default, records are copied as they are, unless an option such as `select` or `types` changes them. */
  readonly to?: OutputFormat | "arrow";
  /** Replaces files that have the names of parts. Default `false`. */
  readonly overwrite?: boolean;
}

function ruleOf({ rows, size, by }: SplitFileOptions): SplitRule {
  const rules: SplitRule[] = [];
  if (rows !== undefined) rules.push({ rows });
  if (size !== undefined) rules.push({ size });
  if (by !== undefined) rules.push({ by: { column: by, option: "by" } });
  if (rules.length !== 1) throw new TypeError("splitFile needs one of the options rows, size and by");
  return rules[0];
}

function pathOf(path: string | URL): string {
  return typeof checkPath(path) === "string" ? `${path}` : fileURLToPath(path);
}

/**
 * Cuts a file between records into parts, each with the header, in a folder that is made if need be. The parts appear
 * only once all are written.
 *
 * @example
 * await splitFile("orders.csv", "parts", { rows: 1000 }); // [{ path: "parts/part-00001.csv", rows: 1000 }, ...]
 * @throws {ParseError} for the first bad record, unless `onError` is given.
 * @throws {Error} with the code `EEXIST`, if a part's name is taken and `overwrite` is not set.
 */
export async function splitFile(
  path: string | URL,
  folder: string | URL,
  options: SplitFileOptions,
): Promise<FilePart[]> {
  const [fileOptions, { rows, size, by, to, overwrite = false, ...others }] = takeFileOptions(options);
  const { quoting, nullAs, omitHeader, escapeFormulas, ...readOptions } = others;
  checkOptions(
    { rows, size, by, to, escapeFormulas, overwrite },
    {
      rows: POSITIVE,
      size: POSITIVE,
      by: ["a name, or a position from 0", (value) => typeof value === "string" || COUNT[1](value)],
      to: oneOf("jsonl", "json", "csv", "tsv", "arrow"),
      escapeFormulas: BOOLEAN,
      overwrite: BOOLEAN,
    },
  );
  checkReadOptions(readOptions);
  const rule = ruleOf(options);
  const { select, types, process, header } = readOptions;
  const changesValues = select || types || process || typeof header === "function";
  const [inputPath, parts] = [pathOf(path), new PartFolder(pathOf(folder), overwrite)];
  return withFile(path, async (file) => {
    const format = await chooseFormat({
      inputPath,
      to,
      changesRecords: Boolean(changesValues || quoting || omitHeader) || nullAs !== undefined,
      settingsFor: (to) => takeOutputOptions({ ...others, to })[0],
      names: () => previewNames(file, readOptions),
    });
    const splitter = new Splitter(parts, format);
    const written = await splitter.run(readFile(file, splitter.pipeline(readOptions, rule), fileOptions));
    warnOfFormulas(readOptions, format.formulas ?? 0);
    return written;
  });
}
