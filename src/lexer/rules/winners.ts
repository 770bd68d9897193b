// Which rule wins in each state, and which rules never do.
import { quoted } from "../../errors/printable.js";
import type { DfaState } from "../dfa/subsets.js";
import type { CheckedRule } from "./check.js";
import { NO_RULE, UNDECIDED } from "./program.js";

/** A keyword counts only where its rule has matched too, so it obeys that rule's assertions. */
function counts(rule: number, accepts: readonly number[], rules: readonly CheckedRule[]): boolean {
  const { keyword } = rules[rule];
  return keyword === undefined || accepts.some((other) => rules[other] === keyword.owner);
}

export function winnerOf({ accepts, decisions }: DfaState, rules: readonly CheckedRule[]): number {
  if (decisions) return UNDECIDED;
  let winner = NO_RULE;
  for (const rule of accepts) if ((winner === NO_RULE || rule < winner) && counts(rule, accepts, rules)) winner = rule;
  return winner;
}

function nameOf({ label, keyword }: CheckedRule): string {
  return keyword ? `the keyword ${quoted(keyword.word)} of ${label()}` : label();
}

/**
 * Gives a warning for each rule that wins in no state from `firstState` on.
 *
 * @throws {TypeError} for a keyword that its rule does not match, which is a slip.
 */
export function findLosers(
  rules: readonly CheckedRule[],
  states: readonly DfaState[],
  winners: Int32Array,
  firstState: number,
): TypeError[] {
  const hasWon = new Uint8Array(rules.length);
  const beatenBy = new Array<CheckedRule | undefined>(rules.length);
  for (let state = firstState; state < states.length; state++) {
    const winner = winners[state];
    if (winner < 0) continue;
    hasWon[winner] = 1;
    const { accepts } = states[state];
    if (accepts.length === 1) continue;
    for (const rule of accepts) {
      if (rules[rule] === rules[winner].keyword?.owner) hasWon[rule] = 1;
      else if (counts(rule, accepts, rules)) beatenBy[rule] = rules[winner];
    }
  }
  return rules.flatMap((rule, index) => {
    if (hasWon[index] || rule.isDefault || rule.scan) return [];
    const rival = beatenBy[index];
    const { keyword } = rule;
    if (keyword && !rival)
      rule.refuse(`does not match its keyword ${quoted(keyword.word)}`, "make that a rule of its own");
    if (keyword && rival?.keyword?.owner === keyword.owner) return [];
    const reason = rival
      ? `rules before it, such as ${nameOf(rival)}, take all that it matches; list it before them, or remove it`
      : "its assertions never hold; correct or remove it";
    return [new TypeError(`${nameOf(rule)} can never match: ${reason}`)];
  });
}
