// runecut/worker: the pipeline off a page's main thread, and the means to send its results between threads.
export type { WorkerReadOptions } from "./options.js";
export { type PackedError, packError, unpackError } from "./packed-error.js";
export { type PackedTable, packTable, unpackTable } from "./packed-table.js";
export { countBy, countRows, streamColumns, streamObjects, streamRows } from "./read.js";
