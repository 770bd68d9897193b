// All that comes before the first record: the encoding, skipped lines, detection, and title lines.

import type { ParseError } from "../../errors/parse-error.js";
import type { Input } from "../input/input.js";
import { countRecordSeparators } from "../input/tail.js";
import type { ReadOptions } from "../options/options.js";
import { usageOf } from "../options/usage.js";
import { createFormat, type Detected, type Format } from "../scan/format.js";
import { jsonInput, skippedTitles, unknownLog } from "../scan/problems.js";
import { warn } from "../warnings.js";
import { complete, detect } from "./detect.js";
import { jsonKind } from "./json.js";
import { Sampler } from "./sample.js";

function needsSample({ dialect = "auto", pattern, logFormat, widths }: ReadOptions): boolean {
  if (dialect === "auto") return pattern === undefined && logFormat === undefined;
  return dialect === "clf" || (dialect === "aligned" && !widths);
}

export class PreambleReader {
  /** Stands in for detection, where that was done on a fuller sample than this input will give. */
  presumed: Detected | undefined;
  /** The number of the line after those that were skipped. */
  firstLine = 1;
  private readonly input: Input;
  private readonly options: ReadOptions;
  private readonly takesHeader: boolean;
  private format: Format | undefined;
  private sampler: Sampler | undefined;
  private linesToSkip: number;
  private titleLines = 0;
  /** In the lines of `skipLines` so far. Unset once those are over. */
  private skippedSeparators: number | undefined = 0;

  constructor(input: Input, options: ReadOptions, takesHeader: boolean) {
    this.input = input;
    this.options = options;
    this.takesHeader = takesHeader;
    this.linesToSkip = options.skipLines ?? 0;
    if (!needsSample(options)) this.format = createFormat(options, undefined);
  }

  /** For input that starts after the preamble. */
  skipTo(format: Format): void {
    this.format = format;
    this.input.newline = format.newline;
    this.linesToSkip = 0;
  }

  /** Consumes what is no record, and gives the format. Gives `undefined` while that needs more input. */
  read(): Format | undefined {
    const { input, options } = this;
    if (!input.settle() || !this.skip()) return undefined;
    if (!this.format) {
      // Detection would have read the titles, and met their encoding.
      if (this.presumed && !input.settleEncoding()) return undefined;
      const detected = this.presumed ?? this.detect();
      if (!detected) return undefined;
      const hasHeader = options.header !== false && typeof options.header !== "object";
      const skipsTitles = this.takesHeader && hasHeader && options.skipLines === undefined;
      this.format = createFormat(options, skipsTitles ? detected : { ...detected, hasComments: false });
      input.newline = this.format.newline;
      this.linesToSkip = Number(detected.hasSepLine);
      if (skipsTitles && this.format.naming === "header") this.titleLines = detected.titleLines;
      if (detected.dialect === "lines") {
        warn(options, "unknown-log", () => unknownLog(input.locator(256).place(0), detected.examplePattern));
      }
      if (!this.skip()) return undefined;
    }
    if (this.titleLines > 0) {
      warn(options, "skipped-title", () => this.describeTitles());
      this.linesToSkip = this.titleLines;
      this.titleLines = 0;
    }
    if (!this.skip()) return undefined;
    this.firstLine = input.origin.line;
    return this.format;
  }

  private detect(): Detected | undefined {
    const { input, options } = this;
    this.sampler ??= new Sampler(input, options);
    const text = this.sampler.take();
    if (text === undefined) return undefined;
    if ((options.dialect ?? "auto") !== "auto") return complete(text, options);
    const { isWhole } = this.sampler;
    const usage = usageOf(options, !this.takesHeader);
    const json = usage !== "positions" && jsonKind(text, isWhole);
    if (json) throw jsonInput(input.locator(256).place(0), json);
    return detect(text, isWhole, options, usage);
  }

  private describeTitles(): ParseError {
    const locator = this.input.locator(256);
    return skippedTitles(locator.place(0), this.titleLines, locator.text(0, 256).split(/[\r\n]/, 1)[0]);
  }

  private skip(): boolean {
    const { input } = this;
    for (; this.linesToSkip > 0 && (input.available(1) > 0 || !input.hasEnded); this.linesToSkip--) {
      const isGone = input.dropLine((units) => {
        if (this.skippedSeparators !== undefined) this.skippedSeparators += countRecordSeparators(units);
      });
      if (!isGone) return false;
    }
    if (this.skippedSeparators) input.reportSkipped("skipLines", this.skippedSeparators);
    this.skippedSeparators = undefined;
    return true;
  }
}
