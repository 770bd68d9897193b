// The flags that say how records are written as text.
import { type ConvertSettings, type OutputFormat, takeOutputOptions } from "../records/write/settings.js";
import { type FlagKinds, type Flags, UsageError } from "./flags.js";

export const WRITE_FLAGS: FlagKinds = {
  quoting: "value",
  "null-as": "value",
  "omit-header": "switch",
  "keep-formulas": "switch",
};

export function convertSettingsOf(flags: Flags, to: OutputFormat, forTerminal: boolean): ConvertSettings {
  const idle = ["quoting", "null-as", "omit-header"].find((name) => flags.has(name));
  if (idle && to !== "csv" && to !== "tsv") throw new UsageError(`--${idle} needs --to csv or --to tsv`);
  const [settings] = takeOutputOptions({
    to,
    header: !flags.has("no-header"),
    quoting: flags.choice("quoting", ["needed", "all", "never"]),
    nullAs: flags.text("null-as"),
    omitHeader: flags.has("omit-header") || undefined,
    escapeFormulas: !flags.has("keep-formulas"),
  });
  return { ...settings, forTerminal };
}
