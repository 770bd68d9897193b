import type { Automaton } from "../../engine/lexer-kernel.js";
import type { CharClass } from "../chars.js";
import type { Alphabet } from "../dfa/alphabet.js";
import type { Decision } from "../dfa/subsets.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Recipes } from "./recipes.js";

export const NO_RULE = -1;
/** In place of a rule, for a state that waits for a lookahead. */
export const UNDECIDED = -2;

export interface CompiledRule {
  /** The number of its recipe, or `SKIPPED`. */
  readonly recipe: number;
  readonly action: "push" | "pop" | "next" | undefined;
  /** The mode that `push` or `next` enters. */
  readonly target: number;
  readonly scan: ((scanner: Scanner) => boolean) | undefined;
}

export interface CompiledMode {
  readonly name: string;
  /** The first state, in each context. */
  readonly starts: readonly number[];
  /** The same, but dead at each character that a function rule may take, or that leaves a lookahead open. */
  readonly kernelStarts: readonly number[];
  /** For each class, the function rules to try. */
  readonly functionsByClass: readonly (readonly number[] | undefined)[];
  /** The default rule if the DFA does not hold it: a function, or a fallback. */
  readonly lastResort: number;
  /** For a fallback: the characters at which another rule may match. */
  readonly starters: CharClass | undefined;
}

/** All that a lexer needs to run. It never changes, so any number of runs can share it. */
export interface Program extends Automaton {
  readonly alphabet: Alphabet;
  readonly contextOfClass: Uint8Array;
  readonly recipes: Recipes;
  readonly rules: readonly CompiledRule[];
  readonly modes: readonly CompiledMode[];
  /** For each state: the rule that has matched, `NO_RULE` or `UNDECIDED`. */
  readonly ruleOfState: Int32Array;
  /** For each undecided state: what it stands for before each class. */
  readonly decisions: readonly (readonly Decision[] | undefined)[];
  /** For each decided state: 1 if some character could make the match longer. */
  readonly canGoOn: Uint8Array;
}
