// Writes a DFA as the table that lexer-layout.ts describes.
import { CELL_SIZE, Ending } from "../../engine/lexer-layout.js";
import type { Subsets } from "../dfa/subsets.js";
import type { CompiledMode, CompiledRule } from "./program.js";
import { SKIPPED } from "./recipes.js";

/** A rule that changes the mode has no ending: the kernel hands its tokens back. */
function endingOf({ action, recipe }: CompiledRule): number {
  if (action !== undefined) return Ending.None;
  return recipe === SKIPPED ? Ending.Skipped : Ending.FirstKind + recipe;
}

function cellOf(next: number, ending: number, restart: number): number {
  return next === 0 && ending !== Ending.None ? (restart * CELL_SIZE) | (ending << 16) : next * CELL_SIZE;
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
  const endings = ruleOfState.map((rule, state) =>
    rule < 0 || state < firstState ? Ending.None : endingOf(rules[rule]),
  );
  for (let state = 1, mode = 0; state < states.length; state++) {
    const { decisions, context, next } = states[state];
    const { kernelStarts } = modes[mode];
    const restart = states[kernelStarts[context]].next;
    for (let charClass = 1, cell = states.length + state; cell < cells.length; charClass++, cell += states.length) {
      const decided = decisions?.[charClass];
      // A question leaves its cell dead, so the kernel hands that token back.
      if (decided === undefined) cells[cell] = cellOf(next[charClass], endings[state], restart[charClass]);
      else if (typeof decided === "number")
        cells[cell] = cellOf(states[decided].next[charClass], endings[decided], restart[charClass]);
    }
    if (state === kernelStarts[kernelStarts.length - 1]) mode++;
  }
  return cells;
}
