// What a thread does with the parts of one file.
import { ParseError } from "../../errors/parse-error.js";
import { toPart } from "../../records/columns/parts.js";
import type { RecordReader } from "../../records/reader.js";
import { ByteBuffer, type Piece } from "../convert/byte-buffer.js";
import { Converter } from "../convert/converter.js";
import { typedRecords } from "../convert/values.js";
import { continuingReader } from "../handover.js";
import { readAt } from "../input-file.js";
import type { Part, Task } from "./part.js";
import { hasLearnt, typerFor } from "./typed-part.js";

/** Long names over short values can make output of any size, and the parts in waiting must stay small. */
const MOST_OUTPUT = 1 << 23;

/** Ends the work on a part, which the main reader then reads in its turn. */
class GivenUp extends Error {}

function giveUp(): never {
  throw new GivenUp();
}

interface Tools {
  readonly series: number;
  readonly reader: RecordReader;
  readonly converter: Converter | undefined;
}

export class PartReader {
  /** After a part that ended between records, these are ready for the next. */
  private tools: Tools | undefined;
  private buffer = new Uint8Array(0);
  private output: ByteBuffer | undefined;

  /**
   * Works on a part as if a record started there. Gives `undefined` unless one also ends at its end, and there is
   * nothing in it to report: so errors, warnings and their places only ever come from the main reader.
   */
  read(task: Task): Part | undefined {
    try {
      if (this.tools?.series !== task.series) this.tools = this.toolsFor(task);
      return this.work(task, this.tools);
    } catch (error) {
      this.tools = undefined;
      if (error instanceof ParseError || error instanceof GivenUp) return undefined;
      throw error;
    }
  }

  private toolsFor({ series, start, options, use, handover, work }: Task): Tools {
    const origin = { index: start, line: 0, column: 1 };
    const reader = continuingReader({ ...options, onWarning: giveUp }, use, handover, origin);
    return {
      series,
      reader,
      converter: work.kind === "convert" ? new Converter(work.settings, this.write) : undefined,
    };
  }

  private readonly write = (piece: Piece): void => {
    const output = this.output as ByteBuffer;
    if (output.length + piece.length > MOST_OUTPUT) giveUp();
    output.append(piece);
  };

  private work({ fd, start, end, work, spare }: Task, { reader, converter }: Tools): Part {
    const { input, layout } = reader;
    const typer = work.typed && typerFor(reader, work.typed);
    const earlierFormulas = converter?.formulas ?? 0;
    // Pages that are never written take no memory, whereas growing would leave the smaller buffers behind.
    this.output = converter && new ByteBuffer(spare ?? new ArrayBuffer(MOST_OUTPUT));
    if (this.buffer.length < end - start) this.buffer = new Uint8Array(2 * (end - start));
    input.origin = { index: start, line: 0, column: 1 };
    reader.rows = 0;
    // In one piece, since the reader copies a chunk that starts inside a record.
    reader.push(readAt(fd, this.buffer.subarray(0, end - start), start));
    for (let run = reader.next(); run; run = reader.next()) {
      typer?.take(run);
      const batch = typer?.batch();
      if (!typer) converter?.take(run);
      else if (batch && converter) for (const records of typedRecords(batch, giveUp)) converter.take(records);
    }
    if (input.origin.index !== end || reader.layout !== layout) giveUp();
    if (work.typed && typer && hasLearnt(work.typed.typing, typer.typing)) giveUp();
    return {
      rows: reader.rows,
      lines: input.origin.line,
      mayBeCodePage: input.mayBeCodePage,
      bytes: this.output?.view(),
      formulas: (converter?.formulas ?? 0) - earlierFormulas,
      batch: typer && work.kind === "columns" ? toPart(typer.cut()) : undefined,
    };
  }
}
