// The flags that say how records are written as text.
import type { ConvertSettings, OutputFormat } from "../records/write/settings.js";
import type { FlagKinds, Flags } from "./flags.js";

export const WRITE_FLAGS: FlagKinds = { "keep-formulas": "switch" };

export function convertSettingsOf(flags: Flags, to: OutputFormat, forTerminal: boolean): ConvertSettings {
  return { to, arrays: flags.has("no-header"), escapeFormulas: !flags.has("keep-formulas"), forTerminal };
}
