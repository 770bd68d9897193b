import { type Chars, describeChar, EOF, isIn } from "../chars.js";
import { DEFAULT_MAX_DEPTH } from "../limits.js";

/** Ends a chart, and absorbs all further input. */
export type Terminal =
  | { readonly type: "finished" }
  | { readonly type: "failed"; readonly code: string; readonly problem: string; readonly remedy: string };

/** A state that consumes the character, a terminal, or nothing: unhandled, so an enclosing state may take it. */
// biome-ignore lint/suspicious/noConfusingVoidType: a state that handles nothing needs no return statement
export type Outcome = State | Terminal | undefined | void;

/** Takes one code point, or `EOF`. The states made here never change, so they can be used again. */
export type State = (char: number) => Outcome;

/** The terminal for success. */
export const finished: Terminal = { type: "finished" };

/** A terminal that makes the run fail with a `ParseError` at the current character. */
export function failed(code: string, problem = code.replaceAll("-", " "), remedy = "correct the input"): Terminal {
  return { type: "failed", code, problem, remedy };
}

/** The failure for a character that cannot stand here. */
export function invalid(char: number, remedy?: string): Terminal {
  return failed(char === EOF ? "unexpected-end" : "unexpected-char", `invalid character ${describeChar(char)}`, remedy);
}

let depth = 0;

/** Gives a character to a state straight away. No state leaves it unhandled. Feeding 500 levels deep fails. */
export function feed(state: Outcome, char: number): Outcome {
  if (typeof state !== "function") return state;
  if (depth >= DEFAULT_MAX_DEPTH) {
    return failed("too-deep", `nesting is deeper than ${DEFAULT_MAX_DEPTH} levels`, "flatten the input");
  }
  depth++;
  try {
    return state(char);
  } finally {
    depth--;
  }
}

/** Leaves the next character unhandled. */
export function unhandled(): undefined {
  return undefined;
}

/** A state that is handed itself, to loop. */
export function self(handle: (self: State, char: number) => Outcome): State {
  const state: State = (char) => handle(state, char);
  return state;
}

/** Makes the real state when a character arrives, and feeds it. This is how a chart refers to itself. */
export function lazy(make: () => State): State {
  return (char) => feed(make(), char);
}

/** Adds a name to the problem of a failure in `state` and its successors, until another name takes over. */
export function named(name: string, state: State): State {
  const labelled = self((current, char) => {
    const next = feed(state, char);
    if (typeof next === "function") return next === state ? current : "label" in next ? next : named(name, next);
    return next?.type === "failed" && next.code !== "too-deep"
      ? { ...next, problem: `${next.problem} in ${name}` }
      : next;
  });
  return Object.assign(labelled, { label: name });
}

/** Consumes while characters are in the set, then leaves one unhandled. */
export function optional(chars: Chars): State {
  return self((state, char) => (isIn(chars, char) ? state : undefined));
}

/** As `optional`, but fails unless the first character is in the set. */
export function atLeastOne(chars: Chars): State {
  const rest = optional(chars);
  return (char) => rest(char) ?? invalid(char);
}

/** Fails unless the character is in the set, and leaves it unhandled if it is. */
function check(chars: Chars): State {
  return (char) => (isIn(chars, char) ? undefined : invalid(char));
}

export { check as require };

/** Runs `action` and leaves the character unhandled. It is meant as the parent in a `step`. */
export function onExit(action: () => void): State {
  return () => void action();
}

/** Feeds `child` and its successors. The first character that they leave goes to `parent`, which takes over. */
export function step(child: State, parent: State): State {
  return self((current, char) => {
    const next = feed(child, char);
    if (typeof next === "function") return next === child ? current : step(next, parent);
    return next ?? feed(parent, char);
  });
}

/** Feeds all the states in order, and drops those that leave a character unhandled. The first terminal wins. */
export function parallel(...states: State[]): State {
  return (char) => {
    const live: State[] = [];
    for (const state of states) {
      const next = feed(state, char);
      if (typeof next === "function") live.push(next);
      else if (next) return next;
    }
    return live.length > 1 ? parallel(...live) : live[0];
  };
}
