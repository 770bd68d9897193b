// The one place where code is made from text, and the switch that allows it.
import { optionError } from "../../errors/options.js";

/** An engine keeps a wider object as a hash table, however it is built. */
export const WIDEST_LITERAL = 127;

let generates: boolean | undefined;

/**
 * Says whether rows and objects may be built by code from `new Function`, which is faster and gives the same values.
 * Unless this is called, they are in Node, Bun and Deno, and not in a page or worker, whose Content-Security-Policy
 * might report it. Where it turns out to be forbidden, it is tried only once.
 *
 * @throws {TypeError} for anything but a boolean.
 */
export function useGeneratedCode(isAllowed: boolean): void {
  if (typeof isAllowed !== "boolean") throw optionError("the argument of useGeneratedCode", "true or false", isAllowed);
  generates = isAllowed;
}

/** Electron's pages and workerd may have a `process` too, and Node 20 has no `navigator`. */
function isServerRuntime(): boolean {
  const agent = globalThis.navigator?.userAgent;
  return agent ? /^(Node|Bun|Deno)\b/.test(agent) : globalThis.process?.versions?.node !== undefined;
}

export function mayGenerate(): boolean {
  generates ??= isServerRuntime();
  return generates;
}

/** The function with these parameters after `read`, or `undefined` where none may be made. */
export function generate<Made>(parameters: string, body: string): Made | undefined {
  try {
    return mayGenerate() ? (new Function("read", parameters, body) as Made) : undefined;
  } catch {
    generates = false;
    return undefined;
  }
}

/** A literal takes `__proto__` for the prototype. */
export function fitLiteral(names: readonly string[]): boolean {
  return names.length <= WIDEST_LITERAL && !names.includes("__proto__");
}

/** The code for an object of `v0`, `v1` and so on. JSON's strings are JavaScript's, and nothing else of a name enters. */
export function objectLiteral(names: readonly string[]): string {
  return `{${names.map((name, i) => `${JSON.stringify(name)}: v${i}`)}}`;
}
