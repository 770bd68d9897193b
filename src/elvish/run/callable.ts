import type { Pending } from "../fibers/pending.js";
import { asInstance } from "../values/convert.js";
import { badValue } from "../values/errors.js";
import { kindOf } from "../values/operations.js";
import { UniqueObject, type Value } from "../values/value.js";
import type { Caller } from "./caller.js";

export type Options = ReadonlyMap<string, Value>;
export const NO_OPTIONS: Options = new Map();

/** A closure, a builtin, a host function or an external command. */
export abstract class Callable extends UniqueObject {
  get kind(): string {
    return "fn";
  }

  /** @internal Results go to the caller's ports. */
  abstract call(caller: Caller, args: readonly Value[], options: Options): Pending;
}

class Nop extends Callable {
  call(): Pending {
    return undefined;
  }

  override repr(): string {
    return "<builtin nop>";
  }
}

/** What a variable named `f~` holds at first. */
export const NOP: Callable = new Nop();

export const asCallable = asInstance(Callable, "!!eval.Callable");

export function optionsFrom(pairs: Iterable<readonly [Value, Value]>): Options {
  const options = new Map<string, Value>();
  for (const [key, value] of pairs) {
    if (typeof key !== "string") throw badValue("option key", "string", kindOf(key));
    options.set(key, value);
  }
  return options;
}
