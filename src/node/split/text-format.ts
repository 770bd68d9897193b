// Parts in JSON, JSON Lines, CSV or TSV.
import type { ReadOptions } from "../../records/options/options.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import { namesFor } from "../../records/write/arrangement.js";
import { Conversion } from "../../records/write/conversion.js";
import { Converter } from "../../records/write/converter.js";
import { type ConvertSettings, hasNames, type Piece, shapeOf } from "../../records/write/settings.js";
import { type WritableRecords, writingSink } from "../../records/write/writable.js";
import type { PartFormat, PartWriter, RowRange } from "./part-format.js";
import { valuesOf } from "./values.js";

/** A copy of the same class, by which the converter knows what the kernel can write. */
export function narrowed(records: WritableRecords, { from, to }: RowRange): WritableRecords {
  return Object.assign(Object.create(Object.getPrototypeOf(records)), records, { from, to });
}

/** One converter that writes to whichever part it is asked to, since there may be very many of those. */
class SharedConverter {
  readonly converter: Converter;
  private write: (piece: Piece) => void = () => {};

  constructor(settings: ConvertSettings) {
    this.converter = new Converter(settings, (piece) => this.write(piece));
  }

  convert(records: WritableRecords, range: RowRange, write: (piece: Piece) => void): void {
    this.write = write;
    this.converter.take(narrowed(records, range));
  }
}

interface Converters {
  readonly real: SharedConverter;
  /** For measuring, whose formulas do not count. */
  readonly trial: SharedConverter;
  /** An output with no records: the header line of CSV, and the brackets of JSON. */
  readonly frame: string;
}

export class TextFormat implements PartFormat<WritableRecords> {
  readonly extension: string;
  readonly valuesOf = valuesOf;
  private readonly settings: ConvertSettings;
  private converters: Converters | undefined;

  constructor(settings: ConvertSettings) {
    this.settings = settings;
    this.extension = `.${settings.to}`;
  }

  get formulas(): number {
    return this.converters?.real.converter.formulas ?? 0;
  }

  pipeline(options: ReadOptions, take: (records: WritableRecords) => void): Pipeline<true> {
    return new Pipeline(options, writingSink(shapeOf(this.settings), take));
  }

  open(write: (piece: Piece) => void): PartWriter<WritableRecords> {
    // Only a JSON array has anything between its records or after them.
    const array = this.settings.to === "json" ? new Conversion(this.settings, write) : undefined;
    const writeRecords = array ? (piece: Piece) => array.takePart(Buffer.from(piece as Uint8Array), 0) : write;
    let isEmpty = true;
    return {
      add: (records, ranges) => {
        const { real, frame } = this.convertersFor(records);
        if (isEmpty && !array) write(frame);
        isEmpty = false;
        for (const range of ranges) real.convert(records, range, writeRecords);
      },
      sizeOf: (records, range) => {
        const { trial, frame } = this.convertersFor(records);
        let size = isEmpty ? Buffer.byteLength(frame) : 0;
        trial.convert(records, range, (piece) => {
          size += Buffer.byteLength(piece);
        });
        return size;
      },
      end: () => array?.end(),
    };
  }

  private convertersFor(records: WritableRecords): Converters {
    if (this.converters) return this.converters;
    const names = hasNames(this.settings) ? namesFor(records, this.settings.names) : undefined;
    const settings = { ...this.settings, names };
    const pieces: Piece[] = [];
    new Conversion(settings, (piece) => pieces.push(piece)).end();
    this.converters = {
      real: new SharedConverter(settings),
      trial: new SharedConverter(settings),
      frame: pieces.join(""),
    };
    return this.converters;
  }
}
