import { ParseError } from "../errors/parse-error.js";
import type { Place } from "../errors/position.js";

export const DEFAULT_MAX_DEPTH = 500;

/** A loop that takes this many steps in one place will never leave it. */
export const MAX_IDLE_STEPS = 100_000;

export interface DepthOptions {
  /** Deeper nesting is a `too-deep` error. The default, 500, leaves each level about twenty stack frames. */
  readonly maxDepth?: number;
}

export function checkDistance(ahead: number): void {
  if (ahead < 0 || Math.floor(ahead) !== ahead)
    throw new RangeError(`ahead must be a whole number from 0, not ${ahead}`);
}

export function tooDeep(place: Place, maxDepth: number): ParseError {
  return new ParseError("too-deep", place, `nesting is deeper than ${maxDepth} levels`, "flatten the input");
}

export function readPastEnd(place: Place): ParseError {
  const remedy = "complete the input, or make the loop that reads it stop at the end";
  return new ParseError("unexpected-end", place, "the input ended while more was being read", remedy);
}

export function noProgress(place: Place): ParseError {
  const problem = `${MAX_IDLE_STEPS} states in a row consumed nothing`;
  return new ParseError("no-progress", place, problem, "make a state consume input, or return nothing to stop");
}
