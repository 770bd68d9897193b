import { decodeUtf8 } from "../../errors/locator.js";
import type { Input } from "../input/input.js";

const SAMPLE_SIZE = 16384;

export interface Sample {
  readonly text: string;
  readonly isWhole: boolean;
}

/** The start of the input, the same however it is chunked. Gives `undefined` while more is needed. */
export function takeSample(input: Input): Sample | undefined {
  const available = input.available(SAMPLE_SIZE + 1);
  if (available <= SAMPLE_SIZE && !input.hasEnded) return undefined;
  const units = input.slice(0, SAMPLE_SIZE);
  return { text: typeof units === "string" ? units : decodeUtf8(units), isWhole: available <= SAMPLE_SIZE };
}
