// runecut/convert: any source as JSON or CSV. It has a kernel of its own, which the main entry is spared.
export { type ConvertStreamOptions, convertStream } from "./records/convert.js";
export { toByteStream } from "./records/write/index.js";
