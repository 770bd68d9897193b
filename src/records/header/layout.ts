// Finds the columns' names, wherever the format keeps them.

import type { ReadOptions } from "../options/options.js";
import { usageOf } from "../options/usage.js";
import type { Format } from "../scan/format.js";
import { Header, rename, selectColumns } from "./header.js";
import { KeyHeader } from "./keys.js";
import { accessLogNames, newerLogNames } from "./log-names.js";
import type { RecordLayout } from "./span.js";

/** Stands in where no name will be asked for, which spares plain rows the cost of a header. */
export function namelessLayout(format: Format, options: ReadOptions): RecordLayout {
  return {
    format,
    options,
    header: format.naming === "keys" ? new KeyHeader([]) : new Header([]),
    selection: undefined,
  };
}

/** The header for names that the input or its format has, which the `header` option may rename. */
export function ownHeader({ header }: ReadOptions, names: readonly string[], width: number = names.length): Header {
  return new Header(typeof header === "function" ? names.map((name, i) => rename(header, name, i)) : names, width);
}

export function layoutWithHeader(
  format: Format,
  options: ReadOptions,
  header: Header,
  earlier?: RecordLayout,
): RecordLayout {
  const selection = options.select && selectColumns(header, options.select, earlier?.selection);
  return { format, options, header, selection };
}

function formatNames({ names }: Format, options: ReadOptions, fields: readonly string[]): string[] {
  if (names) return [...names];
  const known = accessLogNames(fields);
  return usageOf(options, false) === "positions" ? known : [...known, ...newerLogNames(fields, known)];
}

/** The layout that a first record with these fields implies. */
export function layoutFromFirstRecord(format: Format, options: ReadOptions, fields: readonly string[]): RecordLayout {
  const { naming } = format;
  if (naming === "keys") {
    const names = options.select && new Header(options.select.map(String)).names();
    return { ...namelessLayout(format, options), selection: names && { positions: [], names } };
  }
  if (naming === "header") return layoutWithHeader(format, options, ownHeader(options, fields));
  if (typeof options.header === "object") return layoutWithHeader(format, options, new Header(options.header));
  const names = naming === "given" || naming === "directive" ? [] : formatNames(format, options, fields);
  // The raw rest under a limit is not the field that would have stood there.
  if (format.fieldsBeforeRest >= 0 && format.fieldsBeforeRest < names.length - 1)
    names.splice(format.fieldsBeforeRest, Infinity, "rest");
  return layoutWithHeader(format, options, ownHeader(options, names, fields.length));
}
