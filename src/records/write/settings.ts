import { BOOLEAN, checkOptions, isObject, oneOf, optionError } from "../../errors/options.js";
import type { ReadOptions } from "../options/options.js";
import { type CellOptions, cellRules } from "./cells.js";

export type OutputFormat = "jsonl" | "json" | "csv" | "tsv";

/** Output as UTF-8 bytes, or as text that has yet to be encoded. */
export type Piece = Uint8Array | string;

/** What a conversion writes. */
export interface OutputOptions extends CellOptions {
  /** Default `"jsonl"`. Records are objects, or arrays with `header: false`. */
  readonly to?: OutputFormat;
  /** Leaves the header line out of CSV and TSV. `header: false` says instead that the input has none. */
  readonly omitHeader?: boolean;
}

/** Plain data, so that it can go to another thread. */
export interface ConvertSettings extends OutputOptions {
  readonly to: OutputFormat;
  /** Records have no names: JSON gets arrays, and CSV no header line. */
  readonly arrays: boolean;
  /** The names in the header line of CSV. */
  readonly names?: readonly string[];
  /** Spells out what a terminal would obey. */
  readonly forTerminal: boolean;
}

/** In a JSON array each record starts with this, so that none needs to know whether it is the first. */
export const JSON_SEPARATOR = ",\n";

export function isDelimited({ to }: ConvertSettings): boolean {
  return to === "csv" || to === "tsv";
}

/** Whether the records are laid out under one list of names. */
export function hasNames(settings: ConvertSettings): boolean {
  return isDelimited(settings) && !settings.arrays;
}

export function delimiterOf({ to }: OutputOptions): string {
  return to === "tsv" ? "\t" : ",";
}

export function shapeOf(settings: ConvertSettings): "rows" | "objects" {
  return isDelimited(settings) || settings.arrays ? "rows" : "objects";
}

/** Parts the settings from the options for reading. @throws {TypeError} naming a wrong one of the former. */
export function takeOutputOptions<Options extends OutputOptions & Pick<ReadOptions, "header">>(
  options: Options,
): [ConvertSettings, Omit<Options, keyof OutputOptions>] {
  if (!isObject(options as unknown)) throw optionError("options", "an object", options);
  const { to = "jsonl", quoting, nullAs, escapeFormulas, omitHeader, ...rest } = options;
  const output = { to, quoting, nullAs, escapeFormulas, omitHeader };
  const rules = { to: oneOf("jsonl", "json", "csv", "tsv"), omitHeader: BOOLEAN, ...cellRules(delimiterOf(output)) };
  checkOptions(output, rules);
  const settings = { ...output, arrays: options.header === false, forTerminal: false };
  const idle = (["quoting", "nullAs", "omitHeader"] as const).find((name) => output[name] !== undefined);
  if (idle && !isDelimited(settings)) throw new TypeError(`${idle} needs CSV or TSV as the output`);
  return [settings, rest];
}
