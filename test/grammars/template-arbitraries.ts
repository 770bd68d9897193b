import fc from "fast-check";
import { ParseError } from "../../src/index.js";

/** Fixed and arbitrary strings, one after another. */
export function joined(...parts) {
  const arbitraries = parts.map((part) => (typeof part === "string" ? fc.constant(part) : part));
  return fc.tuple(...arbitraries).map((texts) => texts.join(""));
}

export function some(part, maxLength) {
  return fc.array(part, { maxLength }).map((texts) => texts.join(""));
}

/** Batches of texts: a valid one with one piece put in at many places, and pieces at random. */
export function mutationsOf(valid, pieces) {
  const piece = fc.constantFrom("", ...pieces);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 20, maxLength: 20 });
  return fc.tuple(valid, edits, fc.array(some(piece, 12))).map(([text, changes, random]) => [
    ...random,
    ...changes.map(([place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }),
  ]);
}

/** The error codes that `parse` gave, and "accepted". Any other exception, or a place outside the text, fails. */
export function outcomesOf(batches, parse): Set<string> {
  const outcomes = new Set<string>();
  const property = fc.property(batches, (texts: string[]) => {
    for (const text of texts) {
      try {
        parse(text);
        outcomes.add("accepted");
      } catch (error) {
        if (!(error instanceof ParseError && error.index >= 0 && error.index <= text.length)) throw error;
        outcomes.add(error.code);
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 80 });
  return outcomes;
}
