/** Most strings hold none of these, and a test costs less than a call of `JSON.stringify`. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes them
const MAY_NEED_ESCAPES = /[\u0000-\u001f"\\\ud800-\udfff]/;

/** `JSON.stringify` would write infinities as null, and -0 as 0. Nothing in JSON reads as NaN. */
function jsonNumber(value: number): string {
  if (Number.isNaN(value)) return "null";
  if (Math.abs(value) === Infinity) return value > 0 ? "1e999" : "-1e999";
  return Object.is(value, -0) ? "-0" : `${value}`;
}

/** A cell, or a list of cells. A bigint keeps all its digits. */
export function jsonOf(value: unknown): string {
  if (typeof value === "string") return MAY_NEED_ESCAPES.test(value) ? JSON.stringify(value) : `"${value}"`;
  if (typeof value === "number") return jsonNumber(value);
  if (value instanceof Date) return `"${value.toISOString()}"`;
  return Array.isArray(value) ? `[${value.map(jsonOf).join(",")}]` : `${value ?? null}`;
}
