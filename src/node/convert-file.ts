// A file as JSON or CSV.
import { convertedChunks } from "../records/convert.js";
import type { ReadOptions } from "../records/options/options.js";
import { type ConvertSettings, hasNames, type OutputOptions, takeOutputOptions } from "../records/write/settings.js";
import { fromFile, readFile } from "./file-source.js";
import type { InputFile } from "./input-file.js";
import type { FileOptions } from "./options.js";
import { previewNames } from "./preview.js";
import { convertJob } from "./threads/jobs.js";

export interface ConvertOptions extends ReadOptions, FileOptions, OutputOptions {}

async function* convert(
  file: InputFile,
  options: ReadOptions,
  fileOptions: FileOptions,
  settings: ConvertSettings,
): AsyncIterable<Uint8Array> {
  const names = hasNames(settings) ? await previewNames(file, options) : undefined;
  yield* convertedChunks(
    { ...settings, names },
    options,
    (pipeline, conversion) => readFile(file, pipeline, fileOptions, convertJob(pipeline, conversion)),
    (piece) => Buffer.from(piece as Uint8Array),
  );
}

/**
 * Converts a file to JSON Lines, JSON, CSV or TSV, as chunks of UTF-8. Threads share a large one.
 *
 * @example
 * await pipeline(convertFile("orders.csv", { to: "jsonl" }), createWriteStream("orders.jsonl"));
 */
export function convertFile(path: string | URL, options: ConvertOptions = {}): AsyncIterableIterator<Uint8Array> {
  const [settings, rest] = takeOutputOptions(options);
  return fromFile(path, rest, (...opened) => convert(...opened, settings));
}
