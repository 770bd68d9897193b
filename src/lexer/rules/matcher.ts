import { CELL_SIZE, Ending } from "../../engine/lexer-layout.js";
import { FIRST_HALF } from "../dfa/alphabet.js";
import { NO_RULE } from "../dfa/subsets.js";
import type { Cursor } from "../scanner/cursor.js";
import type { Program } from "./compile.js";

const STRIDE = 32;
/** More dead ends at one stride are kept as a bitmap, which is soon smaller than a list and needs no search. */
const LONGEST_LIST = 16;

type States = number | number[] | Uint8Array | undefined;

function holds(states: States, state: number): boolean {
  if (typeof states !== "object") return states === state;
  const number = state / CELL_SIZE;
  return Array.isArray(states) ? states.includes(state) : (states[number >> 3] & (1 << (number & 7))) !== 0;
}

/** Gives the set to keep in place of `states`. */
function withState(states: States, state: number, stateCount: number): States {
  if (states === undefined) return state;
  if (typeof states === "number") return [states, state];
  if (!Array.isArray(states)) {
    const number = state / CELL_SIZE;
    states[number >> 3] |= 1 << (number & 7);
  } else if (states.push(state) > LONGEST_LIST) {
    const bitmap = new Uint8Array(Math.ceil(stateCount / 8));
    for (const each of states) withState(bitmap, each, stateCount);
    return bitmap;
  }
  return states;
}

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
  /** The hopeless states at each stride from `firstStride` on. */
  private deadEnds: States[] = [];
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
      if (offset <= this.knownUntil && holds(this.deadEnds[stride + 1 - this.firstStride], state)) break;
      stride++;
      strideEnd += STRIDE;
      if (matched === NO_RULE) trail[trailLength++] = state;
    }
    this.rule = rule;
    this.end = end;
    this.reach = base + at;
    if (trailLength > 0) this.noteDeadEnds(stride, trailLength, Math.floor(cursor.offset / STRIDE));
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
    const stateCount = this.program.ruleOfState.length;
    for (let i = 0; i < count; i++) deadEnds[first + i] = withState(deadEnds[first + i], this.trail[i], stateCount);
    // One more, because a surrogate pair may straddle the stride.
    this.knownUntil = Math.max(this.knownUntil, lastStride * STRIDE + 1);
  }
}
