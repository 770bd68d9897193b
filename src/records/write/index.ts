export { toByteStream } from "./byte-stream.js";
export type { Cell } from "./cells.js";
export { type FormatOptions, formatRows, formatStream, type WritableRow } from "./format.js";
