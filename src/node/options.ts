import { COUNT, isObject, optionError, POSITIVE } from "../errors/options.js";

/** The bytes of a file from `start` up to, but without, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface FileOptions {
  /** Reads only this range, which `partitionFile` gave, with the dialect and the names of the whole file. */
  readonly range?: ByteRange;
  /** How many threads share the work, the calling one included. By default, up to 4 for a large file. */
  readonly threads?: number;
}

export const MOST_THREADS = 256;

function isRange(value: unknown): boolean {
  return isObject(value) && COUNT[1](value.start) && COUNT[1](value.end) && Number(value.start) <= Number(value.end);
}

/** Checks the options that only files have, and parts them from the others. */
export function takeFileOptions<Options extends FileOptions>(
  options: Options,
): [FileOptions, Omit<Options, keyof FileOptions>] {
  if (!isObject(options as unknown)) throw optionError("options", "an object", options);
  const { range, threads, ...rest } = options;
  if (range !== undefined && !isRange(range))
    throw optionError("range", "{ start, end } in bytes, in that order", range);
  if (threads !== undefined && !(POSITIVE[1](threads) && threads <= MOST_THREADS)) {
    throw optionError("threads", `a whole number from 1 to ${MOST_THREADS}`, threads);
  }
  return [{ range, threads }, rest];
}

export function checkPath(path: unknown): string | URL {
  if (typeof path === "string" || path instanceof URL) return path;
  throw optionError("path", "a string or a file URL", path);
}
