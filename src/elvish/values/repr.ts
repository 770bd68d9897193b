// Values as text.
import { quote } from "../../grammars/elvish/index.js";
import { hasStrayBytes, stringToBytes } from "./bytes.js";
import { ONE_LINE, type Value } from "./value.js";

/**
 * A value as Elvish source. A `depth` from 0 up asks for the pretty form, indented that far.
 *
 * @example
 * repr("a b"); // "'a b'"
 */
export function repr(value: Value, depth: number = ONE_LINE): string {
  if (typeof value === "string") return quote(hasStrayBytes(value) ? stringToBytes(value) : value);
  if (value === null) return "$nil";
  if (typeof value === "boolean") return `$${value}`;
  return typeof value === "object" ? value.repr(depth) : `(num ${value})`;
}

/** A value as `echo` writes it. */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  return value === null || typeof value === "boolean" ? repr(value) : value.toString();
}

function bracketed(items: readonly string[], depth: number): string {
  if (depth < 0 || items.length === 0) return `[${items.join(" ")}]`;
  const indent = `\n${" ".repeat(depth)}`;
  return `[${items.map((item) => `${indent} ${item}`).join("")}${indent}]`;
}

/** The repr of a list of these elements, for a host's own type. */
export function listRepr(elements: Iterable<Value>, depth: number = ONE_LINE): string {
  return bracketed(
    Array.from(elements, (element) => repr(element, depth + 1)),
    depth,
  );
}

/** The repr of a map of these pairs, in their order. With a `tag`, that of a pseudo-map: `[^tag &k=v]`. */
export function mapRepr(pairs: Iterable<readonly [Value, Value]>, depth: number = ONE_LINE, tag?: string): string {
  const sign = depth < 0 ? "=" : "=\t";
  const items = Array.from(pairs, ([key, value]) => `&${repr(key, depth + 1)}${sign}${repr(value, depth + 2)}`);
  const plain = items.length === 0 ? "[&]" : bracketed(items, depth);
  return tag === undefined ? plain : `[^${tag} ${plain.slice(1)}`;
}
