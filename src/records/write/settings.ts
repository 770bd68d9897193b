export type OutputFormat = "jsonl" | "json" | "csv" | "tsv";

/** Output as UTF-8 bytes, or as text that has yet to be encoded. */
export type Piece = Uint8Array | string;

/** Plain data, so that it can go to another thread. */
export interface ConvertSettings {
  readonly to: OutputFormat;
  /** Records have no names: JSON gets arrays, and CSV no header line. */
  readonly arrays: boolean;
  /** The names in the header line of CSV. */
  readonly names?: readonly string[];
  readonly escapeFormulas: boolean;
  /** Spells out what a terminal would obey. */
  readonly forTerminal: boolean;
}

/** In a JSON array each record starts with this, so that none needs to know whether it is the first. */
export const JSON_SEPARATOR = ",\n";

export function isDelimited({ to }: ConvertSettings): boolean {
  return to === "csv" || to === "tsv";
}

export function delimiterOf({ to }: ConvertSettings): string {
  return to === "tsv" ? "\t" : ",";
}

export function shapeOf(settings: ConvertSettings): "rows" | "objects" {
  return isDelimited(settings) || settings.arrays ? "rows" : "objects";
}
