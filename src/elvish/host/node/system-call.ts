import { hasStrayBytes, stringToBytes } from "../../values/bytes.js";
import { SystemError } from "../errors.js";

// An `import` of this reads all its getters, which loads Node's streams and takes as long as a short script.
export const fs = process.getBuiltinModule("node:fs");

export function systemError(operation: string, error: unknown): unknown {
  if (!(error instanceof Error && "code" in error && typeof error.code === "string")) return error;
  // Node refuses some arguments itself, such as a path with a NUL byte.
  return new SystemError(operation, error.code.startsWith("ERR_") ? "EINVAL" : error.code);
}

/** Makes a call, and words its failure as Elvish does. `operation` is such as `open PATH`. */
export function systemCall<Result>(operation: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw systemError(operation, error);
  }
}

export const nativePath = (path: string): string | Buffer =>
  hasStrayBytes(path) ? Buffer.from(stringToBytes(path)) : path;

/** For the calls to which Node passes only UTF-8, and would change other bytes in silence. */
export function checkedText(what: string, text: string): string {
  if (hasStrayBytes(text)) throw new Error(`${what} must be valid UTF-8, since Node cannot pass other bytes`);
  if (text.includes("\0")) throw new Error(`${what} must not contain a NUL byte`);
  return text;
}
