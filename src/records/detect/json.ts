// JSON has commas and quotes, and would pass for a table.
import { linesOf } from "./text.js";

/** An object's first key, or an array with nothing or another value's opening after it on its line. */
const OPENING = /^\s*(?:(?:\[\s*)*\{\s*"(?:[^"\\\r\n]|\\.)*"\s*:|\[\s*\[[^\]]*\]\s*,\s*\[|\[[\r\n])/;

function isJsonText(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The kind of JSON that the sample is, if any. A table whose first column holds JSON is none. */
export function jsonKind(text: string, isWhole: boolean): "JSON" | "JSON Lines" | undefined {
  if (!/^\s*[[{]/.test(text) && !text.includes('{"')) return undefined;
  const lines = linesOf(text);
  // A column of a table may hold JSON, under a name of one word.
  if (/^\w+$/.test(lines[0])) return undefined;
  if (isWhole && isJsonText(text)) return "JSON";
  const values = lines.filter(isJsonText).length;
  if (values > 0 && 2 * values >= lines.length && (isJsonText(lines[0]) || !OPENING.test(text))) return "JSON Lines";
  const goesOn = lines.length === 1 ? !isWhole : /[[{,]\s*$/.test(lines[0]);
  return goesOn && OPENING.test(text) ? "JSON" : undefined;
}
