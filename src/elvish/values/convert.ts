// From Elvish values to what a function needs, with Elvish's messages.
import { arityMismatch } from "./errors.js";
import { ElvishList } from "./list.js";
import { ElvishMap } from "./map.js";
import { floatOf, type Integer, isInteger, isMachineInteger, isNumber, type Num } from "./numbers.js";
import { kindOf } from "./operations.js";
import { parseInteger, parseNumber } from "./parse-number.js";
import { repr } from "./repr.js";
import type { Value } from "./value.js";

/** Gives a value in the form that is needed, or throws. */
export type Converter<Result> = (value: Value) => Result;

const wrongType = (wanted: string, value: Value): Error =>
  new Error(`wrong type: need ${wanted}, got ${kindOf(value)}`);

/** Accepts the instances of a class, which errors call `name`. */
export function asInstance<Instance>(type: { prototype: Instance }, name: string): Converter<Instance> {
  return (value) => {
    if (!Object.prototype.isPrototypeOf.call(type.prototype, value as object)) throw wrongType(name, value);
    return value as Instance;
  };
}

export const asValue: Converter<Value> = (value) => value;
export const asList = asInstance(ElvishList, "!!vector.Vector");
export const asMap = asInstance(ElvishMap, "!!hashmap.Map");

/** A typed number does not pass for a string. */
export function asString(value: Value): string {
  if (typeof value !== "string") throw wrongType("string", value);
  return value;
}

export function asBoolean(value: Value): boolean {
  if (typeof value !== "boolean") throw wrongType("bool", value);
  return value;
}

/** A typed number, or a string that spells one. */
export function asNumber(value: Value): Num {
  if (typeof value === "number" || isNumber(value)) return value;
  if (typeof value !== "string") throw new Error("must be number");
  const number = parseNumber(value);
  if (number === undefined) throw new Error(`cannot parse as number: ${repr(value)}`);
  return number;
}

export const asFloat: Converter<number> = (value) => floatOf(asNumber(value));

export function asMachineInteger(value: Value): Integer {
  const number = typeof value === "string" ? parseInteger(value) : value;
  if (number !== undefined && isInteger(number) && isMachineInteger(number)) return number;
  throw new Error(typeof value === "string" ? `cannot parse as integer: ${repr(value)}` : "must be integer");
}

/** An integer of up to 64 bits, as the nearest JavaScript number. */
export const asInteger: Converter<number> = (value) => Number(asMachineInteger(value));

/** A string of one code point. */
export function asCharacter(value: Value): string {
  if (typeof value !== "string") throw new Error("must be string");
  if ([...value].length !== 1) throw new Error("must have a single rune");
  return value;
}

/** Also accepts `$nil`. */
export function orNil<Result>(convert: Converter<Result>): Converter<Result | null> {
  return (value) => (value === null ? null : convert(value));
}

export function asListOf<Element>(convert: Converter<Element>): Converter<Element[]> {
  return (value) => Array.from(asList(value), (element) => convert(element));
}

type Converted<Converters> = { [Key in keyof Converters]: Converters[Key] extends Converter<infer T> ? T : never };

/** A list with one element for each converter. With `last`, it may have one more. */
export function asTuple<const Converters extends readonly Converter<unknown>[], Last = never>(
  converters: Converters,
  last?: Converter<Last>,
): Converter<readonly [...Converted<Converters>, Last?]> {
  const all = last ? [...converters, last] : converters;
  return (value) => {
    const elements = [...asList(value)];
    if (elements.length < converters.length || elements.length > all.length) {
      throw arityMismatch("list elements", converters.length, all.length, elements.length);
    }
    return elements.map((element, i) => all[i](element)) as unknown as [...Converted<Converters>, Last?];
  };
}

export const dashCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** A map, read by dash-case keys: `maxRows` comes from `&max-rows`. Fields that it lacks are left out. */
export function asRecord<Converters extends Readonly<Record<string, Converter<unknown>>>>(
  converters: Converters,
): Converter<Partial<Converted<Converters>>> {
  return (value) => {
    const map = asMap(value);
    const present = Object.entries(converters).flatMap(([name, convert]) => {
      const field = map.index(dashCase(name));
      return field === undefined ? [] : [[name, convert(field)]];
    });
    return Object.fromEntries(present);
  };
}
