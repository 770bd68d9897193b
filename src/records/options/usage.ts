// How a call looks at its records. Released programs read logs by position, so detection must not move their fields.
import type { ReadOptions } from "./options.js";

/**
 * `"positions"`: fields stay where splitting puts them, unless that is garbage. `"rows"`: so do those of a log that
 * splits into words. `"names"`: a log gets its format's fields.
 */
export type Usage = "positions" | "rows" | "names";

/** Holds the usage, in options that have lost what showed it or never had it. */
export const USAGE: unique symbol = /* @__PURE__ */ Symbol();

export type OptionsWithUsage = ReadOptions & { readonly [USAGE]?: Usage };

export function isPosition(column: string | number): boolean {
  return typeof column === "number" || /^\s*column\d+\s*$/i.test(column);
}

export function usageOf(options: OptionsWithUsage, makesRows: boolean): Usage {
  const { dialect = "auto", delimiter, limit, header, select = [], types, where = {} } = options;
  const typed = typeof types === "object" && !Array.isArray(types) ? Object.keys(types) : [];
  const columns = [...select, ...typed];
  const givesLayout = dialect !== "auto" || delimiter !== undefined || limit !== undefined;
  const givesHeader = header !== undefined && typeof header !== "function";
  if (givesLayout || givesHeader || columns.some(isPosition) || options[USAGE] === "positions") return "positions";
  if (Array.isArray(types) && select.length === 0) return "positions";
  if (columns.length > 0 || Object.keys(where).length > 0) return "names";
  return options[USAGE] ?? (makesRows ? "rows" : "names");
}
