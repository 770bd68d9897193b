import { CELL_BITS, Ending } from "../../engine/lexer-layout.js";
import { END_OF_INPUT, FIRST_HALF } from "../dfa/alphabet.js";
import type { Decision } from "../dfa/subsets.js";
import { NO_RULE, type Program, UNDECIDED } from "../rules/program.js";
import type { Cursor } from "../scanner/cursor.js";
import { STRIDE, StateMarks } from "./state-marks.js";

/**
 * Finds one longest match where the kernel has stopped, with the kernel's own table. The cursor stays where it is.
 *
 * A match may read far and then settle for less, as `a*b` and `a` do on a run of `a`, and a lookahead may read far
 * too. Doing so for every token would take quadratic time, so both leave marks for the searches after them.
 */
export class Matcher {
  /** The last match's rule, or `NO_RULE`. */
  rule = NO_RULE;
  /** The offset after the last match. */
  end = 0;
  /** How far the last search read, lookaheads aside. */
  reach = 0;
  /** Dead ends are known before this offset. The kernel knows none, and must not run there. */
  knownUntil = 0;
  private readonly program: Program;
  private readonly cursor: Cursor;
  /** Where tokens and lookaheads, which share no state, led nowhere. */
  private readonly deadEnds: StateMarks;
  /** Where lookaheads went on to match. */
  private readonly finds: StateMarks;

  constructor(program: Program, cursor: Cursor) {
    this.program = program;
    this.cursor = cursor;
    this.deadEnds = new StateMarks(program.ruleOfState.length);
    this.finds = new StateMarks(program.ruleOfState.length);
  }

  match(start: number): void {
    this.search(start, this.cursor.offset, false);
  }

  /** Says whether there is a match. A lookahead stops at its first one, and sets none of the fields. */
  private search(start: number, from: number, isLookahead: boolean): boolean {
    const { cursor, deadEnds, finds } = this;
    const { cells, classOfUnit, alphabet, ruleOfState, canGoOn } = this.program;
    let { buffer, base } = cursor;
    let state = start;
    let offset = from;
    let rule = NO_RULE;
    let end = from;
    let stride = Math.floor(from / STRIDE);
    let strideEnd = (stride + 1) * STRIDE;
    // The states at the strides crossed since the last match.
    let trail: number[] | undefined;
    let isFoundBefore = false;
    for (;;) {
      let matched = ruleOfState[state];
      if (matched === UNDECIDED) {
        state = this.settle(state, offset);
        matched = ruleOfState[state];
        ({ buffer, base } = cursor);
      }
      if (matched !== NO_RULE) {
        rule = matched;
        end = offset;
        if (isLookahead) break;
        trail = undefined;
      }
      if (offset >= strideEnd) {
        isFoundBefore = isLookahead && finds.has(stride + 1, state);
        if (isFoundBefore || deadEnds.has(stride + 1, state)) break;
        stride++;
        strideEnd += STRIDE;
        if (matched === NO_RULE) {
          trail ??= [];
          trail.push(state);
        }
      }
      if (offset - base >= buffer.length) {
        if (canGoOn[state] === 0 || !cursor.refill()) break;
        ({ buffer, base } = cursor);
      }
      let char = buffer.charCodeAt(offset - base);
      let charClass = classOfUnit[char];
      if (charClass === FIRST_HALF) {
        char = buffer.codePointAt(offset - base) as number;
        charClass = alphabet.classOf(char);
      }
      const cell = cells[Math.imul(charClass, ruleOfState.length) + state];
      if (cell === 0 || cell >>> 16 !== Ending.None) break;
      state = cell >> CELL_BITS;
      offset += char > 0xffff ? 2 : 1;
    }
    const isFound = isFoundBefore || rule !== NO_RULE;
    if (trail) (isLookahead && isFound ? finds : deadEnds).add(trail, stride, cursor.pinned as number);
    if (isLookahead) return isFound;
    this.rule = rule;
    this.end = end;
    this.reach = offset;
    // One more, because a surrogate pair may straddle the stride.
    if (trail) this.knownUntil = Math.max(this.knownUntil, stride * STRIDE + 1);
    return isFound;
  }

  /** The decided state that an undecided one stands for at `offset`. */
  private settle(state: number, offset: number): number {
    const { cursor, program } = this;
    const isAtEnd = offset - cursor.base >= cursor.buffer.length && !cursor.refill();
    const charClass = isAtEnd
      ? END_OF_INPUT
      : program.alphabet.classOf(cursor.buffer.codePointAt(offset - cursor.base) as number);
    let decision = (program.decisions[state] as readonly Decision[])[charClass];
    while (typeof decision !== "number") {
      decision = this.search(decision.lookahead, offset, true) ? decision.ifFound : decision.ifNot;
    }
    return decision;
  }
}
