// The work that threads can share: for each sink, what a thread is told, and how its output joins the rest.
import type { ValueCounter } from "../../records/filter/counts.js";
import type { Pipeline } from "../../records/pipeline/pipeline.js";
import type { PartJoiner } from "../../records/values/typed/parts.js";
import type { TypedBatch } from "../../records/values/typed/type-stage.js";
import type { Conversion } from "../../records/write/conversion.js";
import type { PartOutput, PartPlan } from "./part.js";

export interface SharedJob<Batch> {
  /** The input size from which starting threads pays. */
  readonly worthwhileSize: number;
  /** Is asked once the reader has a layout. Gives `undefined` while each record's result depends on those before. */
  plan(): PartPlan | undefined;
  adopt(output: PartOutput): Batch | undefined;
}

/** A thread starts and compiles for itself, which takes about as long as one thread needs to convert this much. */
const WORTH_CONVERTING = 2 ** 27;
/** Counting and filtering are several times as fast. */
const WORTH_COUNTING = 2 ** 29;
const WORTH_TYPING = 2 ** 26;

function worthwhile(size: number, { types, filter }: Pipeline<unknown>): number {
  return filter ? WORTH_COUNTING : types ? WORTH_TYPING : size;
}

export function countJob(pipeline: Pipeline<never>): SharedJob<never> {
  return {
    worthwhileSize: worthwhile(WORTH_COUNTING, pipeline),
    plan: () => ({ kind: "count" }),
    adopt: () => undefined,
  };
}

export function countByJob(counter: ValueCounter, columns: readonly (string | number)[]): SharedJob<never> {
  return {
    worthwhileSize: WORTH_COUNTING,
    plan: () => ({ kind: "values", columns }),
    adopt: ({ counts }) => counts && void counter.addTable(counts),
  };
}

export function convertJob(pipeline: Pipeline<true>, conversion: Conversion): SharedJob<true> {
  return {
    worthwhileSize: worthwhile(WORTH_CONVERTING, pipeline),
    plan() {
      const { layout } = pipeline.reader;
      const settings = layout && conversion.settingsForPart(layout);
      return settings && { kind: "convert", settings };
    },
    adopt({ bytes, formulas = 0 }) {
      conversion.takePart(bytes as Uint8Array, formulas);
      return true;
    },
  };
}

/** For a pipeline with the scope `"part"`, whose sink gives `joiner` what it reads itself. */
export function columnsJob({ types }: Pipeline<never>, joiner: PartJoiner): SharedJob<never> {
  return {
    worthwhileSize: 2 ** 25,
    plan: () => (types?.records ? { kind: "columns", keepsText: joiner.keepsText } : undefined),
    adopt: ({ batch }) => void joiner.add(batch as TypedBatch),
  };
}
