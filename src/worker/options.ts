// Which options go to the worker, which stay with the caller, and which can do neither.
import { isOfClass } from "../errors/options.js";
import { checkReadOptions, type ReadOptions } from "../records/options/options.js";

/** `ReadOptions` without those that would run the caller's code in the midst of the reading. */
export interface WorkerReadOptions extends ReadOptions {
  readonly header?: boolean | readonly string[];
  readonly process?: undefined;
  readonly guessEncoding?: undefined;
  readonly schema?: undefined;
}

/** The callbacks that are only told of things, and so can run on the caller's thread. */
export type Listener = "onHeader" | "onError" | "onWarning" | "onProgress";

const LISTENERS: readonly string[] = ["onHeader", "onError", "onWarning", "onProgress"] satisfies Listener[];

const REMEDIES: Readonly<Record<string, string>> = {
  process: "change the values in each batch",
  header: "rename the keys in each batch, or give the names as a list and set skipLines",
  guessEncoding: "set encoding",
  schema: "validate each batch",
};

export interface CrossingOptions {
  readonly options: ReadOptions;
  /** The callbacks that the caller has given. */
  readonly listeners: readonly Listener[];
}

/** @throws {TypeError} naming an option that is wrong, or that cannot cross threads. */
export function crossingOptions(given: ReadOptions): CrossingOptions {
  checkReadOptions(given);
  const options: Record<string, unknown> = {};
  const listeners: Listener[] = [];
  for (const name in given) {
    const value = given[name as keyof ReadOptions];
    if (value === undefined || name === "signal") continue;
    if (LISTENERS.includes(name)) listeners.push(name as Listener);
    else if (typeof value !== "function" && name !== "schema") options[name] = plainCopy(value);
    else {
      const remedy = `${REMEDIES[name] ?? "leave it out"}, or import from "runecut" in a worker of your own`;
      throw new TypeError(`${name} cannot cross threads, since a function cannot be sent to a worker; ${remedy}`);
    }
  }
  return { options, listeners };
}

/** A framework's reactive state is a proxy, which `postMessage` refuses. Dates and regular expressions pass as they are. */
function plainCopy(value: unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, plainCopy);
  if (!isOfClass(value, "Object")) return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, part]) => [key, plainCopy(part)]));
}
