// Between Elvish values and plain JavaScript data.
import { bytesToString, rejoined } from "./bytes.js";
import { dashCase } from "./convert.js";
import { ElvishList } from "./list.js";
import { ElvishMap } from "./map.js";
import { Float, Fraction, floatOf, integer } from "./numbers.js";
import { ElvishObject, type Value } from "./value.js";

function isPlainObject(data: object): boolean {
  const prototype = Object.getPrototypeOf(data);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function fromObject(data: object): Value {
  if (data instanceof ElvishObject) return data;
  if (Array.isArray(data) || data instanceof Set) return ElvishList.adopt(Array.from(data, fromJs));
  if (data instanceof Uint8Array) return bytesToString(data);
  if (data instanceof Date) return data.toJSON();
  if (!(data instanceof Map || isPlainObject(data))) {
    throw new TypeError(`a ${data.constructor?.name} has no Elvish form; wrap it in a subclass of ElvishObject`);
  }
  const pairs = data instanceof Map ? [...data] : Object.entries(data);
  return ElvishMap.from(pairs.map(([key, value]) => [fromJs(key), fromJs(value)]));
}

/**
 * Copies JavaScript data into an Elvish value. Arrays and sets become lists, plain objects and `Map`s become maps,
 * safe integers become exact, other numbers floats, bytes a string, and a date its ISO text.
 *
 * @throws {TypeError} for a function, a symbol, or an instance of another class.
 */
export function fromJs(data: unknown): Value {
  if (typeof data === "string") return rejoined(data);
  if (typeof data === "number") return Number.isSafeInteger(data) ? data + 0 : new Float(data);
  if (typeof data === "bigint") return integer(data);
  if (typeof data === "boolean") return data;
  if (data === null || data === undefined) return null;
  if (typeof data === "object") return fromObject(data);
  throw new TypeError(`a ${typeof data} has no Elvish form; make a command with hostFunction`);
}

/** Like `fromJs` for one object, with its keys in dash-case: `maxRows` becomes `&max-rows`. */
export function fromRecord(record: object): ElvishMap {
  return ElvishMap.from(Object.entries(record).map(([name, field]) => [dashCase(name), fromJs(field)]));
}

/**
 * Copies a value into JavaScript data. Floats and fractions become numbers, and lists arrays. A map becomes a plain
 * object if its keys are strings, and a `Map` otherwise. Other values stay as they are.
 */
export function toJs(value: Value): unknown {
  if (value instanceof Float || value instanceof Fraction) return floatOf(value);
  if (value instanceof ElvishList) return Array.from(value, toJs);
  if (!(value instanceof ElvishMap)) return value;
  const pairs = value.entries().map(([key, element]) => [toJs(key), toJs(element)] as const);
  return pairs.every(([key]) => typeof key === "string") ? Object.fromEntries(pairs) : new Map(pairs);
}
