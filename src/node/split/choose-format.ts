import { extname } from "node:path";
import { type ConvertSettings, hasNames, type OutputFormat } from "../../records/write/settings.js";
import { CopyFormat } from "./copy-format.js";
import type { PartFormat } from "./part-format.js";
import { TextFormat } from "./text-format.js";

export interface FormatRequest {
  readonly inputPath: string;
  readonly to: OutputFormat | "arrow" | undefined;
  /** Whether an option changes the records, so that they cannot be copied. */
  readonly changesRecords: boolean;
  settingsFor(to: OutputFormat): ConvertSettings;
  /** Gives the names in all of the input. */
  names(): Promise<string[]>;
}

/** Without `to`, parts are like their input: copies where that can be, and else CSV or TSV if that is its name. */
export async function chooseFormat(request: FormatRequest): Promise<PartFormat> {
  const { inputPath, to, changesRecords } = request;
  if (to === "arrow") return (await import("./arrow-format.js")).arrowFormat();
  const extension = extname(inputPath.replace(/\.(?:gz|zst)$/i, ""));
  if (!to && !changesRecords) return new CopyFormat(/^\.[a-z][a-z\d]{0,9}$/i.test(extension) ? extension : ".txt");
  const alike = (["csv", "tsv"] as const).find((name) => extension.toLowerCase() === `.${name}`);
  const settings = request.settingsFor(to ?? alike ?? "jsonl");
  const names = hasNames(settings) ? await request.names() : undefined;
  return new TextFormat({ ...settings, names });
}
