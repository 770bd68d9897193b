// A file as JSON or CSV.
import { BOOLEAN, checkOptions, oneOf } from "../errors/options.js";
import type { ReadOptions } from "../records/options/options.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { Conversion } from "../records/write/conversion.js";
import { warnOfFormulas } from "../records/write/format.js";
import { type ConvertSettings, isDelimited, type OutputFormat } from "../records/write/settings.js";
import { fromFile, readFile } from "./file-source.js";
import type { InputFile } from "./input-file.js";
import type { FileOptions } from "./options.js";
import { previewNames } from "./preview.js";
import { convertJob } from "./threads/jobs.js";

export interface ConvertOptions extends ReadOptions, FileOptions {
  /** Default `"jsonl"`. Records are objects, or arrays with `header: false`. */
  readonly to?: OutputFormat;
  /** In CSV and TSV, puts `'` before each cell that a spreadsheet would run. Default `true`. */
  readonly escapeFormulas?: boolean;
}

async function* convert(
  file: InputFile,
  options: ReadOptions,
  fileOptions: FileOptions,
  settings: ConvertSettings,
): AsyncIterable<Uint8Array> {
  const names = isDelimited(settings) && !settings.arrays ? await previewNames(file, options) : undefined;
  const chunks: Uint8Array[] = [];
  const conversion = new Conversion({ ...settings, names }, (piece) => chunks.push(Buffer.from(piece as Uint8Array)));
  const pipeline = new Pipeline(options, conversion.sink());
  for await (const _ of readFile(file, pipeline, fileOptions, convertJob(pipeline, conversion)))
    yield* chunks.splice(0);
  conversion.end();
  yield* chunks;
  warnOfFormulas(options, conversion.formulas);
}

/**
 * Converts a file to JSON Lines, JSON, CSV or TSV, as chunks of UTF-8. Threads share a large one.
 *
 * @example
 * await pipeline(convertFile("orders.csv", { to: "jsonl" }), createWriteStream("orders.jsonl"));
 */
export function convertFile(path: string | URL, options: ConvertOptions = {}): AsyncIterableIterator<Uint8Array> {
  const { to = "jsonl", escapeFormulas = true, ...rest } = options;
  checkOptions({ to, escapeFormulas }, { to: oneOf("jsonl", "json", "csv", "tsv"), escapeFormulas: BOOLEAN });
  const settings = { to, escapeFormulas, arrays: rest.header === false, forTerminal: false };
  return fromFile(path, rest, (...opened) => convert(...opened, settings));
}
