import { printable } from "../errors/printable.js";
import type { Output } from "./output.js";

/** Deeper levels are indented no further, which keeps the output linear. */
const DEEPEST_INDENT = 40;

interface Level {
  readonly entries: Iterator<[string | number, unknown]>;
  readonly closer: string;
  isEmpty: boolean;
}

/** Writes `root` as a line of JSON, or indented on a terminal. Unlike `JSON.stringify`, it takes any depth. */
export function writeJson(output: Output, root: unknown, isIndented: boolean = output.isTerminal): void {
  const levels: Level[] = [];
  const scalar = (value: unknown): string => {
    const json = typeof value === "bigint" ? `${value}` : JSON.stringify(value ?? null);
    return output.isTerminal ? printable(json) : json;
  };
  const lineBreak = (): string => (isIndented ? `\n${"  ".repeat(Math.min(levels.length, DEEPEST_INDENT))}` : "");

  function open(given: unknown): string {
    const value = (given as { toJSON?: () => unknown } | null)?.toJSON?.() ?? given;
    if (typeof value !== "object" || value === null) return scalar(value);
    const isList = Array.isArray(value);
    const entries = isList ? value.entries() : Object.entries(value).values();
    levels.push({ entries, closer: isList ? "]" : "}", isEmpty: true });
    return isList ? "[" : "{";
  }

  let text = open(root);
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { done, value: [key, value] = [] } = level.entries.next();
    if (done) {
      levels.pop();
      text += (level.isEmpty ? "" : lineBreak()) + level.closer;
    } else if (value !== undefined || typeof key === "number") {
      text += (level.isEmpty ? "" : ",") + lineBreak();
      level.isEmpty = false;
      if (typeof key === "string") text += scalar(key) + (isIndented ? ": " : ":");
      text += open(value);
    }
    if (text.length > 1 << 16) {
      output.write(text);
      text = "";
    }
  }
  output.write(`${text}\n`);
}
