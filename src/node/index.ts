import { findCodecsBeside } from "../records/input/codecs.js";

export { ParseError } from "../errors/parse-error.js";
export { guessCodePage } from "../records/input/code-page.js";
export { type ConvertOptions, convertFile } from "./convert-file.js";
export {
  countFileBy,
  countFileRows,
  type FileReadOptions,
  openDelimitedReader,
  partitionFile,
  readFileColumns,
  readFileLines,
  streamFileColumns,
  streamFileObjects,
  streamFileRows,
} from "./files.js";
export type { ByteRange } from "./options.js";
export { type SplitFileOptions, splitFile } from "./split/split-file.js";
export type { FilePart } from "./split/splitter.js";
export type { TextOptions } from "./text-file.js";

findCodecsBeside(import.meta.url);
