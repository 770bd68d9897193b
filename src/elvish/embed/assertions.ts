// For a host's tests of its own functions and values. These work with any test runner, as they only throw.
import { messageOf } from "../values/errors.js";
import { fromJs } from "../values/javascript.js";
import { ElvishList } from "../values/list.js";
import { equal, hash, isTrue, keysOf, kindOf, lengthOf } from "../values/operations.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { NO_OUTPUT, type Output, ScriptError } from "./errors.js";
import { createInterpreter, type InterpreterOptions } from "./interpreter.js";

function assertEqual(what: string, actual: Value, expected: unknown): void {
  const wanted = fromJs(expected);
  if (!equal(actual, wanted)) throw new Error(`${what} should be ${repr(wanted)}, but is ${repr(actual)}`);
}

/** What is left out must not happen, so `{}` says that the code does nothing. */
export interface CodeExpectation {
  readonly puts?: readonly unknown[];
  readonly prints?: string;
  /** The whole message. */
  readonly throws?: string;
}

/**
 * Runs code on a fresh interpreter, and rejects unless it does just what is expected.
 *
 * @example
 * await assertCode("put a; echo b", { puts: ["a"], prints: "b\n" });
 */
export async function assertCode(
  code: string,
  expected: CodeExpectation = {},
  options?: InterpreterOptions,
): Promise<void> {
  let written: Output;
  let message: string | null = null;
  try {
    written = await createInterpreter(options).eval(code);
  } catch (error) {
    written = error instanceof ScriptError ? error.written : NO_OUTPUT;
    message = messageOf(error);
  }
  assertEqual(`the error of ${repr(code)}`, message, expected.throws);
  assertEqual(`the values of ${repr(code)}`, ElvishList.from(written.values), expected.puts ?? []);
  assertEqual(`the bytes of ${repr(code)}`, written.output, expected.prints ?? "");
}

const PROPERTIES = {
  kind: kindOf,
  isTrue,
  hash,
  repr: (value: Value): Value => repr(value),
  length: (value: Value): Value => lengthOf(value) ?? null,
  keys: (value: Value): Value => ElvishList.from(keysOf(value)),
  equals: (value: Value): Value => value,
};

export type ValueExpectation = { readonly [Name in keyof typeof PROPERTIES]?: unknown };

/**
 * Throws unless the value has the properties that are listed.
 *
 * @example
 * assertValue("世", { kind: "string", length: 3 });
 */
export function assertValue(value: Value, expected: ValueExpectation): void {
  for (const [name, wanted] of Object.entries(expected)) {
    if (!Object.hasOwn(PROPERTIES, name)) throw new TypeError(`a value has no property "${name}" to assert`);
    assertEqual(`${name} of ${repr(value)}`, PROPERTIES[name as keyof typeof PROPERTIES](value), wanted);
  }
}
