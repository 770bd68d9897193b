export type { Dialect, Escapable, EscapeCode, Escapes, Quote, QuoteRule } from "./dialect/dialect.js";
export type { LogDialectName } from "./dialect/logs/names.js";
export { dialects, type SplitDialectName } from "./dialect/presets.js";
export { currentEngine } from "./engine/kernel.js";
export { type EngineName, useEngine } from "./engine/loader.js";
export { InvalidCharError, ParseError } from "./errors/parse-error.js";
export type { Position } from "./errors/position.js";
export { type Sniffed, sniff } from "./records/detect/sniff.js";
export type { ValueCount } from "./records/filter/counts.js";
export type { Chunk } from "./records/input/input.js";
export type { Source } from "./records/input/source.js";
export type { ColumnType, Progress, ReadOptions } from "./records/options/options.js";
export type { StandardSchema } from "./records/options/schema.js";
export type { CellConditions, CellTest, Where } from "./records/options/where.js";
export {
  countBy,
  countRows,
  parseColumns,
  parseObjects,
  parseRows,
  streamBatches,
  streamColumns,
  streamObjects,
  streamRows,
} from "./records/read.js";
export { RecordStream } from "./records/record-stream.js";
export type { Batch } from "./records/values/batch.js";
export { useGeneratedCode } from "./records/values/generated-code.js";
export type { ObjectOf, RowOf } from "./records/values/results.js";
export type { Column, Table, TableOf, Value } from "./records/values/typed/types.js";
export {
  type Cell,
  type FormatOptions,
  formatRows,
  formatStream,
  toByteStream,
  type WritableRow,
} from "./records/write/index.js";
export { type Argument, Arguments, parseArguments } from "./split/arguments.js";
export { Charset, type CharsetOptions, charsets } from "./split/charset.js";
export { DelimitedReader, type DelimitedToken } from "./split/delimited-reader.js";
export { join } from "./split/join.js";
export type { SplitOptions } from "./split/plan.js";
export {
  defaultRuneProcessors,
  type RuneContext,
  type RuneProcessor,
  replaceEscaped,
  requireCharset,
} from "./split/processors.js";
export { createSplitter, split, splitOnce, tokenize } from "./split/split.js";
export type { Token } from "./split/tokens.js";
