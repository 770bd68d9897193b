// What a builtin takes, and how a call's arguments and options become that.
import { type Inputs, inputsFrom, PortInputs } from "../io/inputs.js";
import type { Port } from "../io/port.js";
import { asValue, type Converter, dashCase } from "../values/convert.js";
import { arityMismatch, messageOf } from "../values/errors.js";
import { isIterable, iterate, kindOf } from "../values/operations.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import type { Options } from "./callable.js";

/** A parameter that is not one required argument. */
export interface SpecialParameter<Result> {
  /** How many arguments it takes at most. Options take none. */
  readonly most: number;
  /** `position` is that of the first argument left for it. */
  take(args: readonly Value[], position: number, options: Options, input: Port): Result;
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
    take: (args, position) => (position < args.length ? convertArgument(convert, args, position) : undefined),
  };
}

/** All further arguments. */
export function rest<Result>(convert: Converter<Result>): SpecialParameter<Result[]> {
  return {
    most: Infinity,
    take(args, position) {
      const converted: Result[] = [];
      for (let i = position; i < args.length; i++) converted.push(convertArgument(convert, args, i));
      return converted;
    },
  };
}

export const VALUES: SpecialParameter<readonly Value[]> = {
  most: Infinity,
  take: (args, position) => (position === 0 ? args : args.slice(position)),
};

/** A last argument to iterate, or else port 0. */
export const INPUTS: SpecialParameter<Inputs> = {
  most: 1,
  take(args, position, _options, input) {
    if (position === args.length) return new PortInputs(input);
    if (!isIterable(args[position])) throw new Error(`${kindOf(args[position])} cannot be iterated`);
    return inputsFrom(iterate(args[position]));
  },
};

/** Any options, unchecked. */
export const ANY_OPTIONS: SpecialParameter<Options> = { most: 0, take: (_args, _position, given) => given };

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
    take(_args, _position, given) {
      if (given.size === 0) return defaults as OptionValues<Rules>;
      const values = { ...defaults };
      for (const [key, value] of given) {
        const name = Object.keys(rules).find((candidate) => dashCase(candidate) === key);
        if (name === undefined) throw new Error(`unknown option: ${repr(key)}`);
        values[name] = rules[name][0](value);
      }
      return values as OptionValues<Rules>;
    },
  };
}

const isConverter = (parameter: Parameter): parameter is Converter<unknown> => typeof parameter === "function";

/** Required arguments come first, then at most one of `optional`, `rest` and `INPUTS`, then the options. */
function sortOut(parameters: readonly Parameter[]) {
  const required = parameters.filter(isConverter);
  const others = parameters.slice(required.length) as SpecialParameter<unknown>[];
  const tail = others[0]?.most > 0 ? others.shift() : undefined;
  const named = others[0]?.most === 0 ? others.shift() : undefined;
  if (others.length > 0) {
    throw new TypeError("parameters must be in the order: required, one of optional, rest and INPUTS, options");
  }
  return { required, tail, named };
}

/** Gives the function that checks a call against these parameters, and converts what it was given. */
export function binderFor<Parameters extends readonly Parameter[]>(
  parameters: Parameters,
): (args: readonly Value[], options: Options, input: Port) => Bound<Parameters> {
  const { required, tail, named } = sortOut(parameters);
  const least = required.length;
  const most = least + (tail?.most ?? 0);
  const takesArgumentsAsTheyAre = parameters.every((parameter) => parameter === asValue);
  return (args, options, input) => {
    if (args.length < least || args.length > most) throw arityMismatch("arguments", least, most, args.length);
    if (!named && options.size > 0) throw new Error("function does not accept any options");
    if (takesArgumentsAsTheyAre) return args as Bound<Parameters>;
    const bound: unknown[] = new Array(parameters.length);
    if (named) bound[bound.length - 1] = named.take(args, least, options, input);
    for (let i = 0; i < least; i++) bound[i] = convertArgument(required[i], args, i);
    if (tail) bound[least] = tail.take(args, least, options, input);
    return bound as Bound<Parameters>;
  };
}
