// The fast path of a call: a pure builtin with single arguments needs neither a frame nor a port.
import type { Compound } from "../../grammars/elvish/index.js";
import type { Definition } from "../run/builtin.js";
import { NO_OPTIONS } from "../run/callable.js";
import type { Site } from "../run/source.js";
import { parseNumber } from "../values/parse-number.js";
import { evaluateSingles, type Single } from "./expression.js";
import { literalOf } from "./syntax.js";

/** Parses a literal number once, and not in each run. */
function numberOperand(word: Compound, single: Single): Single {
  const number = parseNumber(literalOf(word) ?? "");
  return number === undefined ? single : () => number;
}

export function directCall(
  { compute, ofTwoIntegers }: Definition,
  words: readonly Compound[],
  singles: readonly Single[],
  site: Site,
): Single | undefined {
  if (!compute) return undefined;
  if (!ofTwoIntegers || words.length !== 2) {
    return (frame) => {
      try {
        return compute(evaluateSingles(singles, frame), NO_OPTIONS);
      } catch (error) {
        throw frame.errorAt(site, error);
      }
    };
  }
  const [left, right] = words.map((word, i) => numberOperand(word, singles[i]));
  return (frame) => {
    try {
      const a = left(frame);
      const b = right(frame);
      return typeof a === "number" && typeof b === "number" ? ofTwoIntegers(a, b) : compute([a, b], NO_OPTIONS);
    } catch (error) {
      throw frame.errorAt(site, error);
    }
  };
}
