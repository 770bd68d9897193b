// What a builtin takes, and how a call's arguments and options become that.
import { type Inputs, inputsFrom, PortInputs } from "../io/inputs.js";
import type { Port } from "../io/port.js";
import { type Converter, dashCase } from "../values/convert.js";
import { arityMismatch, messageOf } from "../values/errors.js";
import { isIterable, iterate, kindOf } from "../values/operations.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import type { Options } from "./callable.js";

/** One call, as far as parameters need it. */
interface Call {
  readonly args: readonly Value[];
  readonly options: Options;
  readonly input: Port;
}

/** A parameter that is not one required argument. */
export interface SpecialParameter<Result> {
  /** How many arguments it takes at most. Options take none. */
  readonly most: number;
  take(call: Call, position: number): Result;
}

export type Parameter<Result = unknown> = Converter<Result> | SpecialParameter<Result>;

/** What a function with these parameters is called with. */
export type Bound<Parameters extends readonly Parameter[]> = {
  -readonly [Key in keyof Parameters]: Parameters[Key] extends Parameter<infer Result> ? Result : never;
};

function convertArgument<Result>(convert: Converter<Result>, args: readonly Value[], position: number): Result {
  try {
    return convert(args[position]);
  } catch (error) {
    throw new Error(`wrong type for arg #${position}: ${messageOf(error)}`);
  }
}

/** A last argument that may be left out. */
export function optional<Result>(convert: Converter<Result>): SpecialParameter<Result | undefined> {
  return {
    most: 1,
    take: ({ args }, position) => (position < args.length ? convertArgument(convert, args, position) : undefined),
  };
}

/** All further arguments. */
export function rest<Result>(convert: Converter<Result>): SpecialParameter<Result[]> {
  return {
    most: Infinity,
    take({ args }, position) {
      const converted: Result[] = [];
      for (let i = position; i < args.length; i++) converted.push(convertArgument(convert, args, i));
      return converted;
    },
  };
}

export const VALUES: SpecialParameter<readonly Value[]> = {
  most: Infinity,
  take: ({ args }, position) => (position === 0 ? args : args.slice(position)),
};

/** A last argument to iterate, or else port 0. */
export const INPUTS: SpecialParameter<Inputs> = {
  most: 1,
  take({ args, input }, position) {
    if (position === args.length) return new PortInputs(input);
    if (!isIterable(args[position])) throw new Error(`${kindOf(args[position])} cannot be iterated`);
    return inputsFrom(iterate(args[position]));
  },
};

/** Any options, unchecked. */
export const ANY_OPTIONS: SpecialParameter<Options> = { most: 0, take: (call) => call.options };

type OptionRule = readonly [convert: Converter<unknown>, byDefault?: unknown];
type OptionValues<Rules extends Record<string, OptionRule>> = {
  readonly [Name in keyof Rules]: ReturnType<Rules[Name][0]> | (Rules[Name]["length"] extends 2 ? never : undefined);
};

/**
 * Options, each with its converter and its default. `maxRows` is written `&max-rows`.
 *
 * @example
 * options({ sep: [asString, " "], onEnd: [asCallable] });
 */
export function options<const Rules extends Record<string, OptionRule>>(
  rules: Rules,
): SpecialParameter<OptionValues<Rules>> {
  const defaults = Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, rule[1]]));
  return {
    most: 0,
    take(call) {
      if (call.options.size === 0) return defaults as OptionValues<Rules>;
      const values = { ...defaults };
      for (const [key, value] of call.options) {
        const name = Object.keys(rules).find((candidate) => dashCase(candidate) === key);
        if (name === undefined) throw new Error(`unknown option: ${repr(key)}`);
        values[name] = rules[name][0](value);
      }
      return values as OptionValues<Rules>;
    },
  };
}

/** Required arguments come first, then at most one of `optional`, `rest` and `INPUTS`, then the options. */
export class Signature {
  private readonly required: Converter<unknown>[] = [];
  private readonly length: number;
  private readonly tail: SpecialParameter<unknown> | undefined;
  private readonly options: SpecialParameter<unknown> | undefined;

  constructor(parameters: readonly Parameter[]) {
    this.length = parameters.length;
    for (const parameter of parameters) {
      const isArgument = typeof parameter === "function" || parameter.most > 0;
      if (this.options || (this.tail && isArgument)) {
        throw new TypeError("parameters must be in the order: required, one of optional, rest and inputs, options");
      }
      if (typeof parameter === "function") this.required.push(parameter);
      else if (isArgument) this.tail = parameter;
      else this.options = parameter;
    }
  }

  bind(args: readonly Value[], options: Options, input: Port): unknown[] {
    const { required, tail } = this;
    const least = required.length;
    const most = tail ? least + tail.most : least;
    if (args.length < least || args.length > most) throw arityMismatch("arguments", least, most, args.length);
    if (!this.options && options.size > 0) throw new Error("function does not accept any options");
    const call = { args, options, input };
    const optionValues = this.options?.take(call, 0);
    const bound: unknown[] = new Array(this.length);
    for (let i = 0; i < least; i++) bound[i] = convertArgument(required[i], args, i);
    if (tail) bound[least] = tail.take(call, least);
    if (this.options) bound[this.length - 1] = optionValues;
    return bound;
  }
}
