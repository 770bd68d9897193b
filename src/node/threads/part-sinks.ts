// The sink for each plan, on the thread that reads a part.
import type { Sink } from "../../records/values/sink.js";
import { countSink } from "../../records/values/sinks.js";
import { toPart } from "../../records/values/typed/parts.js";
import type { TypeStage } from "../../records/values/typed/type-stage.js";
import { Converter } from "../../records/write/converter.js";
import { type ConvertSettings, shapeOf } from "../../records/write/settings.js";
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

function convertingSink(settings: ConvertSettings): PartSink {
  let bytes: ByteBuffer;
  let earlierFormulas = 0;
  const converter = new Converter(settings, (piece) => {
    if (bytes.length + piece.length > MOST_OUTPUT) giveUp();
    bytes.append(piece);
  });
  return {
    sink: writingSink(shapeOf(settings), (records) => converter.take(records)),
    begin({ spare }) {
      // Pages that are never written take no memory, whereas growing would leave the smaller buffers behind.
      bytes = new ByteBuffer(spare ?? new ArrayBuffer(MOST_OUTPUT));
      earlierFormulas = converter.formulas;
    },
    output: () => ({ bytes: bytes.view(), formulas: converter.formulas - earlierFormulas }),
  };
}

export function partSinkFor({ plan, takesHeader }: PartTask): PartSink {
  if (plan.kind === "convert") return convertingSink(plan.settings);
  if (plan.kind === "count") return { sink: countSink(takesHeader), output: () => ({}) };
  return { sink: { shape: "columns", takesHeader }, output: (types) => ({ batch: types && toPart(types.cut()) }) };
}
