import type { SplitDialectName } from "../../dialect/presets.js";
import type { ReadOptions } from "../options.js";

/** What a sample says. Options that were given overrule it. */
export interface Detected {
  readonly dialect: SplitDialectName;
  /** These four are laid over the preset; unset, they leave it alone. */
  readonly delimiter?: string;
  readonly quote?: string | null;
  readonly escape?: string | null;
  readonly trim?: boolean;
  /** The first line is Excel's `sep=`, and no record. */
  readonly hasSepLine: boolean;
  /** Lines above the header, after any `sep=` line. */
  readonly titleLines: number;
  /** `"doubtful"`: the first record looks like the others. `"none"`: a log, whose first line is never names. */
  readonly header: "likely" | "doubtful" | "none";
  readonly decimal: "." | ",";
}

/** `isWhole` says that the sample is all of the input; otherwise its last record may be cut off. */
export function detect(sample: string, _isWhole: boolean, given: ReadOptions): Detected {
  const firstLine = sample.split(/[\r\n]/, 1)[0];
  const delimiter = given.delimiter ?? /[,;\t|]/.exec(firstLine)?.[0] ?? ",";
  return { dialect: "csv", delimiter, hasSepLine: false, titleLines: 0, header: "likely", decimal: "." };
}
