// Elvish options as the library's own. Names are only respelled, so an option that the library gains works here too.
import { Callable, type Options } from "../../run/callable.js";
import { asFloat, dashCase } from "../../values/convert.js";
import { toJs } from "../../values/javascript.js";
import { ElvishList } from "../../values/list.js";
import { ElvishMap } from "../../values/map.js";
import { parseNumber } from "../../values/parse-number.js";
import { toText } from "../../values/repr.js";
import type { Value } from "../../values/value.js";

/** A bareword is a string, but for these a script means a number. */
const COUNTS = new Set(["limit", "skipLines", "skipFooter", "maxRows", "maxRecordSize", "widths"]);
const BOUNDS = new Set(["gt", "gte", "lt", "lte"]);

const camelCase = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

function boundFrom(value: Value): unknown {
  return typeof value === "string" && parseNumber(value) === undefined ? new Date(value) : asFloat(value);
}

/** One column's test in `&where`. */
function testFrom(test: Value): unknown {
  if (test instanceof ElvishList) return Array.from(test, testFrom);
  if (!(test instanceof ElvishMap)) return toText(test);
  const conditions = test.entries().map(([key, value]) => {
    const name = camelCase(toText(key));
    return [name, BOUNDS.has(name) ? boundFrom(value) : testFrom(value)];
  });
  return Object.fromEntries(conditions);
}

function optionFrom(name: string, value: Value): unknown {
  if (value instanceof Callable) throw new Error(`&${dashCase(name)} cannot be a function; use each on the results`);
  if (COUNTS.has(name)) return value instanceof ElvishList ? Array.from(value, asFloat) : asFloat(value);
  if (name !== "where" || !(value instanceof ElvishMap)) return toJs(value);
  return Object.fromEntries(value.entries().map(([column, test]) => [toText(column), testFrom(test)]));
}

/** The library checks the result. */
export function libraryOptions(options: Options): object {
  return Object.fromEntries(Array.from(options, ([key, value]) => [camelCase(key), optionFrom(camelCase(key), value)]));
}

/** The library's message, with options spelled as scripts write them. What stands in quotes is a user's text. */
export function inScriptTerms(message: string): string {
  return message
    .replace(/(?<=^unknown option ")[^"]*/, dashCase)
    .replace(/"[^"]*"|\b[a-z]+(?:[A-Z][a-z]+)+\b/g, (word) => (word.startsWith('"') ? word : dashCase(word)));
}
