// What can be done with any value. Primitives are handled here, and objects are asked.
import { byteLength, concatStrings, encode, wellFormed } from "./bytes.js";
import { assocString, indexString, isPlaceIn } from "./indices.js";
import { isNumber } from "./numbers.js";
import { repr, toText } from "./repr.js";
import type { ElvishObject, Value } from "./value.js";

const asObject = (value: Value): ElvishObject | null => (typeof value === "object" ? value : null);

/** What `kind-of` outputs. */
export function kindOf(value: Value): string {
  if (value === null) return "nil";
  if (typeof value === "object") return value.kind;
  return typeof value === "string" ? "string" : typeof value === "boolean" ? "bool" : "number";
}

/** Only `$false`, `$nil` and exceptions other than `$ok` are false. */
export function isTrue(value: Value): boolean {
  return typeof value === "object" ? Boolean(value?.isTrue()) : value !== false;
}

/** As `eq`. */
export function equal(a: Value, b: Value): boolean {
  return typeof a === "object" && a !== null ? a.equals(b) : a === b;
}

export const FIRST_HASH = 5381;
export const combineHashes = (sum: number, next: number): number => (Math.imul(sum, 33) + next) | 0;

/** A 32-bit number that is the same for equal values. */
export function hash(value: Value): number {
  if (typeof value === "object" && value !== null) return value.hashCode();
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value));
  if (typeof value !== "string") return Number(value) | 0;
  const bytes = encode(value);
  let sum = FIRST_HASH;
  for (let i = 0; i < bytes.length; i++) sum = combineHashes(sum, bytes.charCodeAt(i));
  return sum;
}

/** As `count`, or `undefined` for a value without a length. A string's is in bytes. */
export function lengthOf(value: Value): number | undefined {
  return typeof value === "string" ? byteLength(value) : asObject(value)?.count?.();
}

/** As `$container[key]`. */
export function index(container: Value, key: Value): Value {
  if (typeof container === "string") return indexString(container, key);
  const object = asObject(container);
  if (!object?.index) throw new Error("not indexable");
  const element = object.index(key);
  if (element === undefined) throw new Error(`no such key: ${repr(key)}`);
  return element;
}

/** As `has-key`. */
export function hasKey(container: Value, key: Value): boolean {
  const object = asObject(container);
  if (object?.hasKey) return object.hasKey(key);
  if (object?.keys) return Array.from(object.keys()).some((other) => equal(other, key));
  const length = lengthOf(container);
  return length !== undefined && isPlaceIn(key, length);
}

export function isIterable(value: Value): boolean {
  return typeof value === "string" || asObject(value)?.[Symbol.iterator] !== undefined;
}

/** The elements of a list, or the code points of a string. Spread it to collect them. */
export function iterate(container: Value): Iterable<Value> {
  if (!isIterable(container)) throw new Error(`cannot iterate ${kindOf(container)}`);
  return typeof container === "string" ? wellFormed(container) : (container as Iterable<Value>);
}

/** As `keys`. */
export function keysOf(container: Value): Iterable<Value> {
  const keys = asObject(container)?.keys?.();
  if (!keys) throw new Error(`cannot iterate keys of ${kindOf(container)}`);
  return keys;
}

/** A copy of a map, list or string with one element replaced. */
export function assoc(container: Value, key: Value, value: Value): Value {
  if (typeof container === "string") return assocString(container, key, value);
  const object = asObject(container);
  if (!object?.assoc) throw new Error("assoc is not supported");
  return object.assoc(key, value);
}

/** A copy of a map without one key. */
export function dissoc(container: Value, key: Value, refusal = "cannot dissoc"): Value {
  const object = asObject(container);
  if (!object?.dissoc) throw new Error(refusal);
  return object.dissoc(key);
}

export const joinsAsText = (value: Value): boolean => typeof value === "string" || isNumber(value);

/** As `$left$right`. */
export function concat(left: Value, right: Value): Value {
  if (typeof left === "string" && typeof right === "string") return concatStrings(left, right);
  if (joinsAsText(left) && joinsAsText(right)) return concatStrings(toText(left), toText(right));
  const joined = asObject(left)?.concat?.(right) ?? asObject(right)?.concatAfter?.(left);
  if (joined === undefined) throw new Error(`cannot concatenate ${kindOf(left)} and ${kindOf(right)}`);
  return joined;
}
