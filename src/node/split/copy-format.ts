// Parts that hold the input's records as they are, under the lines that name their columns.
import type { RecordSpan } from "../../records/header/span.js";
import type { ReadOptions } from "../../records/options/options.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import type { Piece } from "../../records/write/settings.js";
import type { PartFormat, PartWriter, RowRange } from "./part-format.js";
import { rawPieces, readHeading } from "./raw-text.js";
import { valuesOf } from "./values.js";

class CopyWriter implements PartWriter<RecordSpan> {
  private readonly format: CopyFormat;
  private readonly write: (piece: Piece) => void;
  private heading: string | undefined;

  constructor(format: CopyFormat, write: (piece: Piece) => void) {
    this.format = format;
    this.write = write;
  }

  add(span: RecordSpan, ranges: readonly RowRange[]): void {
    for (const piece of this.pieces(span, ranges)) this.write(piece);
    this.heading = this.format.heading;
  }

  sizeOf(span: RecordSpan, range: RowRange): number {
    return this.pieces(span, [range]).reduce((size, piece) => size + Buffer.byteLength(piece), 0);
  }

  private pieces({ block, layout }: RecordSpan, ranges: readonly RowRange[]): Piece[] {
    const { heading } = this.format;
    const records = rawPieces(block, ranges, layout.format);
    if (this.heading === heading || this.heading?.trimEnd() === heading.trimEnd()) return records;
    if (this.heading === undefined || layout.format.naming === "directive") return [heading, ...records];
    throw new TypeError(
      "inputs with different headers cannot be copied into one part; name a format to convert them to",
    );
  }
}

export class CopyFormat implements PartFormat<RecordSpan> {
  readonly extension: string;
  readonly valuesOf = valuesOf;
  /** That of the records that are being read. */
  heading = "";

  constructor(extension: string) {
    this.extension = extension;
  }

  pipeline(options: ReadOptions, take: (span: RecordSpan) => void): Pipeline<true> {
    this.heading = "";
    let latestNames: string | undefined;
    const onHeader = (names: string[]): void => {
      if (latestNames !== names.join("\n")) this.heading = readHeading(pipeline.reader, names);
      latestNames = names.join("\n");
      options.onHeader?.(names);
    };
    const takeText = (span: RecordSpan): true => {
      take(span);
      return true;
    };
    const pipeline = new Pipeline({ ...options, onHeader }, { shape: "rows", takesHeader: true, takeText });
    return pipeline;
  }

  open(write: (piece: Piece) => void): PartWriter<RecordSpan> {
    return new CopyWriter(this, write);
  }
}
