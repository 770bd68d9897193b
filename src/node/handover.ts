// Lets a reader go on where another left off, for a range of a file or a thread's part of it.
import type { Position } from "../errors/position.js";
import { createFormat } from "../records/format.js";
import { Header } from "../records/header.js";
import { layoutFromFirstRecord, layoutWithHeader } from "../records/naming.js";
import type { ReadOptions } from "../records/options.js";
import { RecordReader, type Use } from "../records/reader.js";
import type { Layout } from "../records/run.js";
import type { Detected } from "../records/sniff/detect.js";

/** What one reader has settled, as data that can go to another thread. */
export interface Handover {
  readonly encoding: string | undefined;
  readonly detected: Detected | undefined;
  readonly names: readonly string[];
  readonly width: number;
}

/** The encoding is left open while later bytes may still turn out to be in a code page. */
export function handoverOf({ input }: RecordReader, { format, header }: Layout): Handover {
  const encoding = input.mayBeCodePage ? undefined : input.encoding;
  const { width, known } = header;
  return { encoding, detected: format.detected, names: header.names(Math.max(width, known.length)), width };
}

/** A reader for a later part of the input that gave `handover`. The part starts at `origin`, with a record. */
export function continuingReader(options: ReadOptions, use: Use, handover: Handover, origin: Position): RecordReader {
  const reader = new RecordReader({ ...options, encoding: handover.encoding }, use);
  const format = createFormat(options, handover.detected);
  reader.input.origin = origin;
  reader.opening.skipTo(format);
  reader.layout =
    format.naming === "keys"
      ? layoutFromFirstRecord(format, options, [])
      : layoutWithHeader(format, options, new Header(handover.names, handover.width));
  return reader;
}
