/** States are noted only where a search crosses a multiple of this many units. */
export const STRIDE = 32;

/** More states at one stride are kept as a bitmap, which is soon smaller than a list and needs no search. */
const LONGEST_LIST = 16;

type States = number | number[] | Uint8Array | undefined;

/** Gives the set to keep in place of `states`. */
function withState(states: States, state: number, stateCount: number): States {
  if (states === undefined) return state;
  if (typeof states === "number") return [states, state];
  if (!Array.isArray(states)) {
    states[state >> 3] |= 1 << (state & 7);
  } else if (states.push(state) > LONGEST_LIST) {
    const bitmap = new Uint8Array(Math.ceil(stateCount / 8));
    for (const each of states) withState(bitmap, each, stateCount);
    return bitmap;
  }
  return states;
}

/**
 * The states in which searches crossed each stride, on their way to one outcome. A later search that crosses in
 * such a state can stop, for it would end alike. This is Reps's memoised maximal munch, with a sparse table.
 */
export class StateMarks {
  private readonly stateCount: number;
  /** The states at each stride from `firstStride` on. */
  private marks: States[] = [];
  private firstStride = 0;

  constructor(stateCount: number) {
    this.stateCount = stateCount;
  }

  has(stride: number, state: number): boolean {
    const index = stride - this.firstStride;
    const states = index < this.marks.length ? this.marks[index] : undefined;
    if (typeof states !== "object") return states === state;
    return Array.isArray(states) ? states.includes(state) : (states[state >> 3] & (1 << (state & 7))) !== 0;
  }

  /** Notes the states at the strides up to `lastStride`. No search will start before the offset `keptFrom` again. */
  add(trail: readonly number[], lastStride: number, keptFrom: number): void {
    const passed = Math.floor(keptFrom / STRIDE) - this.firstStride;
    if (2 * passed > this.marks.length) {
      this.marks = this.marks.slice(passed);
      this.firstStride += passed;
    }
    const { marks } = this;
    const first = lastStride - trail.length + 1 - this.firstStride;
    while (marks.length < first + trail.length) marks.push(undefined);
    for (let i = 0; i < trail.length; i++) marks[first + i] = withState(marks[first + i], trail[i], this.stateCount);
  }
}
