// The sink for each plan, on the thread that reads a part.
import { ValueCounter } from "../../records/filter/counts.js";
import type { Sink } from "../../records/values/sink.js";
import { countSink } from "../../records/values/sinks.js";
import type { CellGrid } from "../../records/values/typed/grid.js";
import { asData } from "../../records/values/typed/parts.js";
import type { TypedBatch, TypeStage } from "../../records/values/typed/type-stage.js";
import { Converter } from "../../records/write/converter.js";
import { type ConvertSettings, type Piece, shapeOf } from "../../records/write/settings.js";
import { writingSink } from "../../records/write/writable.js";
import { ByteBuffer } from "../byte-buffer.js";
import type { PartOutput, PartTask } from "./part.js";

/** Long names over short values can make output of any size, and the parts in waiting must stay small. */
const MOST_OUTPUT = 1 << 23;

/** Ends the work on a part, which the main pipeline then reads in its turn. */
export class GivenUp extends Error {}

export function giveUp(): never {
  throw new GivenUp();
}

/** Serves one part after another. */
export interface PartSink {
  readonly sink: Sink<unknown>;
  begin?(task: PartTask): void;
  output(types: TypeStage | undefined): PartOutput;
}

/** Pages that are never written take no memory, whereas growing would leave the smaller buffers behind. */
function outputFor({ spare }: PartTask): ByteBuffer {
  return new ByteBuffer(spare ?? new ArrayBuffer(MOST_OUTPUT));
}

function append(bytes: ByteBuffer, piece: Piece): void {
  if (bytes.length + piece.length > MOST_OUTPUT) giveUp();
  bytes.append(piece);
}

function convertingSink(settings: ConvertSettings): PartSink {
  let bytes: ByteBuffer;
  let earlierFormulas = 0;
  const converter = new Converter(settings, (piece) => append(bytes, piece));
  return {
    sink: writingSink(shapeOf(settings), (records) => converter.take(records)),
    begin(task) {
      bytes = outputFor(task);
      earlierFormulas = converter.formulas;
    },
    output: () => ({ bytes: bytes.view(), formulas: converter.formulas - earlierFormulas }),
  };
}

function columnsSink(keepsText: boolean): PartSink {
  let bytes: ByteBuffer;
  let grids: CellGrid[];
  function takeTyped(batch: TypedBatch): undefined {
    for (const grid of batch.grids) {
      const { buffer, byteOffset, byteLength, length } = grid.values as Float64Array;
      append(bytes, new Uint8Array(buffer, byteOffset, byteLength));
      const values = new Float64Array(bytes.view().buffer, bytes.length - byteLength, length);
      grids.push(Object.assign(asData(grid, batch.columnTypes, keepsText), { values }));
    }
  }
  return {
    sink: { shape: "columns", takesHeader: true, takeTyped },
    begin(task) {
      bytes = outputFor(task);
      grids = [];
    },
    output: (types) => ({ bytes: bytes.view(), batch: types && { grids, columnTypes: types.columnTypes } }),
  };
}

function valuesSink(columns: readonly (string | number)[]): PartSink {
  const counter = new ValueCounter();
  return { sink: counter.sink(columns), output: () => ({ counts: counter.takeTable() }) };
}

export function partSinkFor({ plan, takesHeader }: PartTask): PartSink {
  if (plan.kind === "convert") return convertingSink(plan.settings);
  if (plan.kind === "count") return { sink: countSink(takesHeader), output: () => ({}) };
  if (plan.kind === "values") return valuesSink(plan.columns);
  return columnsSink(plan.keepsText);
}
