// One output, from its opening to its end, for any number of readings.

import type { RecordLayout } from "../header/span.js";
import type { Sink } from "../values/sink.js";
import { namesOf } from "./arrangement.js";
import { Converter } from "./converter.js";
import { type ConvertSettings, isDelimited, JSON_SEPARATOR, type Piece, shapeOf } from "./settings.js";
import { writingSink } from "./writable.js";

export class Conversion {
  private settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private converter: Converter | undefined;
  private hasRecords = false;
  private formulasInParts = 0;

  /** Without `settings.names`, CSV has those of the first record. A piece of bytes is good until `write` returns. */
  constructor(settings: ConvertSettings, write: (piece: Piece) => void) {
    this.settings = settings;
    this.write = write;
  }

  get hasStarted(): boolean {
    return this.converter !== undefined;
  }

  get formulas(): number {
    return this.formulasInParts + (this.converter?.formulas ?? 0);
  }

  sink(): Sink<true> {
    return writingSink(shapeOf(this.settings), (records) => {
      this.converter ??= this.start(records.layout);
      this.converter.take(records);
    });
  }

  /** The settings with which a later part can be converted apart. Unset while that depends on the records before. */
  settingsForPart({ format, selection }: RecordLayout): ConvertSettings | undefined {
    const { settings } = this;
    // Keys get their columns in the order of the whole input.
    return !this.converter || (format.naming === "keys" && (selection || settings.names)) ? undefined : settings;
  }

  /** Takes the output of a `Converter` with those settings. */
  takePart(bytes: Uint8Array, formulas: number): void {
    this.formulasInParts += formulas;
    this.writeRecords(bytes);
  }

  /** Also after an error, so that what was written is whole. */
  end(): void {
    this.converter ??= this.start(undefined);
    if (this.settings.to === "json") this.write(this.hasRecords ? "\n]\n" : "[]\n");
  }

  private start(layout: RecordLayout | undefined): Converter {
    const hasHeader = isDelimited(this.settings) && !this.settings.arrays;
    const given = this.settings.names;
    const names = hasHeader ? (given?.length ? given : layout && namesOf(layout)) : undefined;
    this.settings = { ...this.settings, names };
    const converter = new Converter(this.settings, (piece) => this.writeRecords(piece));
    if (names?.length) this.write(converter.delimitedLine(names));
    return converter;
  }

  private writeRecords(piece: Piece): void {
    if (piece.length === 0) return;
    const opensArray = this.settings.to === "json" && !this.hasRecords;
    this.hasRecords = true;
    if (opensArray) this.write("[\n");
    this.write(opensArray ? piece.slice(JSON_SEPARATOR.length) : piece);
  }
}
