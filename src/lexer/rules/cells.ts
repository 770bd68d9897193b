// Writes a DFA as the table that lexer-layout.ts describes.
import { CELL_SIZE, Ending } from "../../engine/lexer-layout.js";
import { END_OF_INPUT } from "../dfa/alphabet.js";
import type { Subsets } from "../dfa/subsets.js";
import type { CompiledMode, CompiledRule } from "./program.js";
import { SKIPPED } from "./recipes.js";

/** A rule that changes the mode has no ending: the kernel hands its tokens back. */
function endingOf({ action, recipe }: CompiledRule): number {
  if (action !== undefined) return Ending.None;
  return recipe === SKIPPED ? Ending.Skipped : Ending.FirstKind + recipe;
}

/** The cell for a character that cannot continue a token. */
function cellAfter(ending: number, restart: number): number {
  return ending === Ending.None ? 0 : (restart * CELL_SIZE) | (ending << 16);
}

/** The states of lookaheads come before `firstState`. Those of each mode follow, and end with its `kernelStarts`. */
export function cellsOf(
  { states, alphabet }: Subsets,
  firstState: number,
  modes: readonly CompiledMode[],
  rules: readonly CompiledRule[],
  ruleOfState: Int32Array,
): Uint32Array {
  const cells = new Uint32Array(alphabet.size * states.length);
  const height = states.length;
  const endingIn = (state: number): number =>
    state < firstState || ruleOfState[state] < 0 ? Ending.None : endingOf(rules[ruleOfState[state]]);
  for (let state = 1, mode = 0; state < height; state++) {
    const { decisions, context, next } = states[state];
    const { kernelStarts } = modes[mode];
    const restart = states[kernelStarts[context]].next;
    const ending = endingIn(state);
    for (let charClass = 1; charClass < next.length; charClass++) {
      cells[charClass * height + state] = next[charClass] * CELL_SIZE || cellAfter(ending, restart[charClass]);
    }
    // A question leaves its cell dead, so the kernel hands that token back.
    decisions?.forEach((decided, charClass) => {
      if (typeof decided !== "number" || charClass === END_OF_INPUT) return;
      cells[charClass * height + state] =
        states[decided].next[charClass] * CELL_SIZE || cellAfter(endingIn(decided), restart[charClass]);
    });
    if (state === kernelStarts[kernelStarts.length - 1]) mode++;
  }
  return cells;
}
