// Questions about the shape of a word.
import type { Compound, LambdaPrimary, Primary, TextPrimary } from "../../grammars/elvish/index.js";
import { bytesToString, rejoined } from "../values/bytes.js";

/** The word's only primary, if it has no indices. */
export function solePrimary({ indexings }: Compound): Primary | undefined {
  return indexings.length === 1 && indexings[0].indices.length === 0 ? indexings[0].head : undefined;
}

export function isString(primary: Primary): primary is TextPrimary {
  return primary.kind === "Bareword" || primary.kind === "SingleQuoted" || primary.kind === "DoubleQuoted";
}

export const valueOfText = ({ value, bytes }: TextPrimary): string => (bytes ? bytesToString(bytes) : rejoined(value));

export function literalOf(word: Compound | undefined): string | undefined {
  const primary = word && solePrimary(word);
  return primary && isString(primary) ? valueOfText(primary) : undefined;
}

export function lambdaOf(word: Compound): LambdaPrimary | undefined {
  const primary = solePrimary(word);
  return primary?.kind === "Lambda" ? primary : undefined;
}

export function describeShape({ indexings }: Compound): string {
  if (indexings.length !== 1) return indexings.length === 0 ? "empty expression" : "compound expression";
  return indexings[0].indices.length > 0
    ? "indexing expression"
    : `primary expression of type ${indexings[0].head.kind}`;
}

/** Separates the `@` of `@name`. */
export function splitSigil(name: string): [isRest: boolean, name: string] {
  return name.startsWith("@") ? [true, name.slice(1)] : [false, name];
}
