// Columns at fixed places.
import { Trait } from "../../engine/pattern-layout.js";
import { accept, capture, type Expression, type Grammar, REST } from "../pattern/grammar.js";

/** No line is longer, and the kernel's words hold it. */
const FURTHEST = 1 << 29;

/**
 * The last column takes the rest of its line. `keepsWords` is for widths that were guessed: a value that has outgrown
 * its column is then not cut in two.
 */
export function alignedGrammar(widths: readonly number[], keepsWords: boolean): Grammar {
  const keys = widths.map((_, i) => ({ name: `column${i + 1}` }));
  let column = 0;
  const cells = keys.map((key, i): Expression => {
    column = Math.min(column + widths[i], FURTHEST);
    return capture(key, i === keys.length - 1 ? REST : { kind: "column", column, keepsWords });
  });
  return { line: [cells, accept(keys.at(-1))], columns: keys.map((key) => [key]), traits: Trait.Trims };
}
