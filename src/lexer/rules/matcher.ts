import { CELL_SIZE, Ending } from "../../engine/lexer-layout.js";
import { FIRST_HALF } from "../dfa/alphabet.js";
import { NO_RULE } from "../dfa/subsets.js";
import type { Cursor } from "../scanner/cursor.js";
import type { Program } from "./compile.js";

const STRIDE = 32;

/**
 * Finds one longest match where the kernel has stopped, with the kernel's own table.
 *
 * A match may read far and then settle for less, as `a*b` and `a` do on a run of `a`. Doing so for every
 * token would take quadratic time. So at every `STRIDE`th offset the states that led nowhere are noted, and a
 * later match stops on meeting one. This is Reps's memoised maximal munch, with a sparse table.
 */
export class Matcher {
  /** The last match's rule, or `NO_RULE`. */
  rule = NO_RULE;
  /** The offset after the last match. */
  end = 0;
  /** How far the last search read. */
  reach = 0;
  /** Dead ends are known before this offset. The kernel knows none, and must not run there. */
  knownUntil = 0;
  private readonly program: Program;
  /** The hopeless states at each stride from `firstStride` on: one, or a list. */
  private deadEnds: (number | number[] | undefined)[] = [];
  private firstStride = 0;
  /** The states at the strides passed since the last match. */
  private readonly trail: number[] = [];

  constructor(program: Program) {
    this.program = program;
  }

  /** Matches at the cursor, which stays where it is. */
  match(cursor: Cursor, start: number): void {
    const { cells, columnSize, classOfUnit, alphabet, ruleOfState, canGoOn } = this.program;
    const { trail } = this;
    let { buffer, base, at } = cursor;
    let state = start;
    let rule = NO_RULE;
    let end = base + at;
    let stride = Math.floor(end / STRIDE);
    let strideEnd = (stride + 1) * STRIDE;
    let trailLength = 0;
    for (;;) {
      if (at >= buffer.length) {
        const offset = base + at;
        if (canGoOn[state / CELL_SIZE] === 0 || !cursor.refill()) break;
        ({ buffer, base } = cursor);
        at = offset - base;
      }
      let char = buffer.charCodeAt(at);
      let charClass = classOfUnit[char];
      if (charClass === FIRST_HALF) {
        char = buffer.codePointAt(at) as number;
        charClass = alphabet.classOf(char);
      }
      const cell = (Math.imul(charClass, columnSize) + state) >> 1;
      state = cells[cell];
      if (state === 0 || cells[cell + 1] !== Ending.None) break;
      at += char > 0xffff ? 2 : 1;
      const offset = base + at;
      const matched = ruleOfState[state >> 2];
      if (matched !== NO_RULE) {
        rule = matched;
        end = offset;
        trailLength = 0;
      }
      if (offset < strideEnd) continue;
      if (offset <= this.knownUntil && this.isDeadEnd(stride + 1, state)) break;
      stride++;
      strideEnd += STRIDE;
      if (matched === NO_RULE) trail[trailLength++] = state;
    }
    this.rule = rule;
    this.end = end;
    this.reach = base + at;
    if (trailLength > 0) this.noteDeadEnds(stride, trailLength, Math.floor(cursor.offset / STRIDE));
  }

  private isDeadEnd(stride: number, state: number): boolean {
    const known = this.deadEnds[stride - this.firstStride];
    return typeof known === "object" ? known.includes(state) : known === state;
  }

  private noteDeadEnds(lastStride: number, count: number, currentStride: number): void {
    const passed = currentStride - this.firstStride;
    if (2 * passed > this.deadEnds.length) {
      this.deadEnds = this.deadEnds.slice(passed);
      this.firstStride = currentStride;
    }
    const { deadEnds } = this;
    const first = lastStride - count + 1 - this.firstStride;
    while (deadEnds.length < first + count) deadEnds.push(undefined);
    for (let i = 0; i < count; i++) {
      const known = deadEnds[first + i];
      if (typeof known === "object") known.push(this.trail[i]);
      else deadEnds[first + i] = known === undefined ? this.trail[i] : [known, this.trail[i]];
    }
    // One more, because a surrogate pair may straddle the stride.
    this.knownUntil = Math.max(this.knownUntil, lastStride * STRIDE + 1);
  }
}
