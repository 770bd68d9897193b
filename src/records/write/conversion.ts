// One output, from its opening to its end, for any number of readings.

import type { RecordLayout } from "../header/span.js";
import type { Sink } from "../values/sink.js";
import { namesFor } from "./arrangement.js";
import { Converter } from "./converter.js";
import { type ConvertSettings, hasNames, JSON_SEPARATOR, type Piece, shapeOf } from "./settings.js";
import { type WritableRecords, writingSink } from "./writable.js";

export class Conversion {
  private settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private converter: Converter | undefined;
  private hasRecords = false;
  private formulasInParts = 0;

  /** Without `settings.names`, CSV has those of the first records. A piece of bytes is good until `write` returns. */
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
      this.converter ??= this.start(records);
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

  private start(records: WritableRecords | undefined): Converter {
    const known = this.settings.names;
    // If the names are refused, the end of the output must not write them after all.
    this.settings = { ...this.settings, names: undefined };
    const names = hasNames(this.settings) ? (records ? namesFor(records, known) : known) : undefined;
    const converter = new Converter({ ...this.settings, names }, (piece) => this.writeRecords(piece));
    if (names?.length && !this.settings.omitHeader) this.write(converter.delimitedLine(names));
    this.settings = { ...this.settings, names };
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
