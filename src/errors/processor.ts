// What a user's function throws or wrongly returns, as a ParseError.
import { ParseError } from "./parse-error.js";
import type { Place } from "./position.js";

export const PROCESSOR_REMEDY = "change the input, or the processor that refused it";

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function requireText(result: unknown): string | null {
  if (typeof result === "string" || result === null) return result;
  throw new TypeError(`a processor must return a string or null, not ${typeof result}`);
}

/** Calls a user's `process`. `place` is asked only if that throws. */
export function runProcess(
  process: (element: string) => string | null,
  element: string,
  place: () => Place,
): string | null {
  try {
    return requireText(process(element));
  } catch (cause) {
    throw new ParseError("processor", place(), messageOf(cause), PROCESSOR_REMEDY, { cause });
  }
}
