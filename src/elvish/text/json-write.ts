import { ElvishList } from "../values/list.js";
import { ElvishMap } from "../values/map.js";
import { Float, Fraction, isInteger } from "../values/numbers.js";
import { kindOf } from "../values/operations.js";
import type { Value } from "../values/value.js";

/** What Go escapes beyond JSON's needs, and the stray bytes that `JSON.stringify` has escaped as they are. */
const ESCAPED = /[<>&\u2028\u2029]|\\\\|\\ud[89a-f]../g;

function escaped(found: string): string {
  if (found.length === 1) return `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return found === "\\\\" ? found : "\\ufffd";
}

const writeString = (text: string): string => JSON.stringify(text).replace(ESCAPED, escaped);

function writeKey(key: Value): string {
  if (typeof key !== "string" && !isInteger(key)) throw new Error(`json: unsupported key type: ${kindOf(key)}`);
  return writeString(String(key));
}

function writeFloat(float: Float): string {
  if (!Number.isFinite(float.value)) throw new Error(`json: unsupported value: ${float}`);
  return Object.is(float.value, -0) ? "-0" : String(float.value);
}

/** One compact line. As in Elvish, a function or another value without data is `{}`. */
export function writeJson(value: Value): string {
  if (typeof value === "string" || value instanceof Fraction) return writeString(String(value));
  if (value === null || typeof value !== "object") return String(value);
  if (value instanceof Float) return writeFloat(value);
  if (value instanceof ElvishList) return `[${Array.from(value, writeJson).join(",")}]`;
  const pairs = value instanceof ElvishMap ? value.entries() : [];
  return `{${pairs.map(([key, element]) => `${writeKey(key)}:${writeJson(element)}`).join(",")}}`;
}
