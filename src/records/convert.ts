// A source as JSON or CSV.
import { toUnits } from "./input/input.js";
import { type Source, sourceOpener } from "./input/source.js";
import { checkReadOptions, type ReadOptions } from "./options/options.js";
import { readSource, releasing } from "./pipeline/drive.js";
import { Pipeline } from "./pipeline/pipeline.js";
import { gatherNames } from "./preview.js";
import { Conversion } from "./write/conversion.js";
import { warnOfFormulas } from "./write/format.js";
import { type ConvertSettings, hasNames, type OutputOptions, type Piece, takeOutputOptions } from "./write/settings.js";

export interface ConvertStreamOptions extends ReadOptions, OutputOptions {}

function copyOf(piece: Piece): Uint8Array {
  return typeof piece === "string" ? new TextEncoder().encode(piece) : piece.slice();
}

/** The output for what `read` puts through the pipeline. `copy` makes each piece the caller's to keep. */
export function convertedChunks(
  settings: ConvertSettings,
  options: ReadOptions,
  read: (pipeline: Pipeline<true>, conversion: Conversion) => AsyncIterableIterator<true>,
  copy = copyOf,
): AsyncIterableIterator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const conversion = new Conversion(settings, (piece) => chunks.push(copy(piece)));
  const batches = read(new Pipeline(options, conversion.sink()), conversion);
  async function* output(): AsyncGenerator<Uint8Array, void, undefined> {
    try {
      for await (const _ of batches) yield* chunks.splice(0);
      conversion.end();
    } catch (error) {
      // The records before one that cannot be written.
      yield* chunks;
      throw error;
    }
    yield* chunks;
    warnOfFormulas(options, conversion.formulas);
  }
  return releasing(output(), () => batches.return?.());
}

function canBeReadTwice(source: Source): boolean {
  return toUnits(source) !== undefined || ("stream" in (source as object) && "size" in (source as object));
}

/**
 * Converts a source to JSON Lines, JSON, CSV or TSV, as chunks of UTF-8, without making its records into values.
 * It reads as `streamObjects` does.
 *
 * @example
 * const blob = await new Response(toByteStream(convertStream(file, { to: "jsonl" }))).blob();
 */
export function convertStream(source: Source, options: ConvertStreamOptions = {}): AsyncIterableIterator<Uint8Array> {
  const [settings, readOptions] = takeOutputOptions(options);
  checkReadOptions(readOptions);
  const open = sourceOpener(source);
  const read = <Batch>(pipeline: Pipeline<Batch>): AsyncIterableIterator<Batch> => readSource(open, pipeline);
  if (!hasNames(settings) || !canBeReadTwice(source)) return convertedChunks(settings, readOptions, read);
  return (async function* (): AsyncGenerator<Uint8Array, void, undefined> {
    yield* convertedChunks({ ...settings, names: await gatherNames(readOptions, read) }, readOptions, read);
  })();
}
