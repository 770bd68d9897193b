import { counterpartOf } from "./counterparts.js";
import { quoted } from "./printable.js";

function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `[${value.slice(0, 4).map(describe).join(", ")}${value.length > 4 ? ", …" : ""}]`;
  if (typeof value === "function") return "a function";
  if (!isObject(value)) return String(value);
  return typeof value.then === "function" ? "a promise; await it first" : "an object";
}

export function optionError(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${wanted}, not ${describe(value)}`);
}

/** What an option must be, in words, and the test of that. */
export type OptionRule = readonly [wanted: string, accepts: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: OptionRule = ["a function", (value) => typeof value === "function"];
export const COUNT: OptionRule = ["a whole number from 0", (value) => isCount(value)];
export const POSITIVE: OptionRule = ["a whole number from 1", (value) => isCount(value) && value > 0];

function isCount(value: unknown): value is number {
  return value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
}

export function oneOf(...choices: string[]): OptionRule {
  return [choices.map(quoted).join(" or "), (value) => choices.includes(value as string)];
}

/** Unlike `instanceof`, this also knows an object from another realm. */
export function isOfClass(value: unknown, name: "Date" | "RegExp" | "Object"): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

export function isListOf(value: unknown, accepts: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(accepts);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Refuses unknown names too: a misspelt option would otherwise change nothing, in silence. */
export function checkOptions(options: object, rules: Readonly<Record<string, OptionRule>>, prefix = ""): void {
  if (!isObject(options)) throw optionError("options", "an object", options);
  for (const name in options) {
    const value = options[name];
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      const remedy = counterpartOf(name, rules) ?? `the options are ${Object.keys(rules).join(", ")}`;
      throw new TypeError(`unknown option ${quoted(prefix + name)}; ${remedy}`);
    }
    if (!rules[name][1](value)) throw optionError(prefix + name, rules[name][0], value);
  }
}
