import { type Nfa, NO_SET } from "./nfa.js";

export const NO_RULE = -1;

/** Bounds the time spent on patterns whose states are few but huge. */
const MAX_WORK = 20_000_000;

export interface DfaState {
  /** The nodes that it stands for, in order. */
  readonly nodes: Int32Array;
  /** The first rule that has matched on reaching it. */
  readonly rule: number;
  /** The next state for each class. State 0 is dead. */
  readonly next: Uint16Array;
}

/** The subset construction. `overflow` is told which rule adds the most states, when there are too many. */
export class Subsets {
  readonly states: DfaState[] = [];
  private readonly nfa: Nfa;
  private readonly classesOfSet: readonly number[][];
  private readonly classCount: number;
  private readonly maxStates: number;
  private readonly overflow: (rule: number) => never;
  private readonly statesByKey = new Map<string, number>();
  private readonly seenInRound: Int32Array;
  private round = 0;
  private work = 0;

  constructor(
    nfa: Nfa,
    classesOfSet: readonly number[][],
    classCount: number,
    maxStates: number,
    overflow: (rule: number) => never,
  ) {
    this.nfa = nfa;
    this.classesOfSet = classesOfSet;
    this.classCount = classCount;
    this.maxStates = maxStates;
    this.overflow = overflow;
    this.seenInRound = new Int32Array(nfa.nodes.length);
    this.stateOf([]);
  }

  /** Adds the state that starts at all of `roots`, and every state that follows from it. */
  explore(roots: number[]): number {
    const first = this.states.length;
    const start = this.stateOf(roots);
    for (let state = first; state < this.states.length; state++) this.connect(this.states[state]);
    return start;
  }

  /** Adds a state that nothing leads to. */
  append(state: DfaState): number {
    if (this.states.length >= this.maxStates) this.overflow(this.busiestRule(state));
    return this.states.push(state) - 1;
  }

  private connect(state: DfaState): void {
    const targets: number[][] = [];
    for (const index of state.nodes) {
      const { set, next } = this.nfa.nodes[index];
      if (set === NO_SET) continue;
      for (const charClass of this.classesOfSet[set]) {
        targets[charClass] ??= [];
        targets[charClass].push(next[0]);
      }
    }
    const reached = new Map<string, number>();
    targets.forEach((roots, charClass) => {
      const key = roots.join();
      this.work += roots.length;
      state.next[charClass] = reached.get(key) ?? this.stateOf(roots);
      reached.set(key, state.next[charClass]);
      if (this.work > MAX_WORK) this.overflow(this.busiestRule(state));
    });
  }

  private stateOf(pending: number[]): number {
    const kept: number[] = [];
    let rule = NO_RULE;
    this.round++;
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      if (this.seenInRound[index] === this.round) continue;
      this.seenInRound[index] = this.round;
      this.work++;
      const node = this.nfa.nodes[index];
      if (node.set !== NO_SET || node.next.length === 0) kept.push(index);
      else for (const next of node.next) pending.push(next);
      if (node.next.length === 0 && (rule === NO_RULE || node.rule < rule)) rule = node.rule;
    }
    const nodes = Int32Array.from(kept).sort();
    const key = nodes.join();
    const state = this.statesByKey.get(key) ?? this.append({ nodes, rule, next: new Uint16Array(this.classCount) });
    this.statesByKey.set(key, state);
    return state;
  }

  /** The rule that, taken alone, is in the most different states. */
  private busiestRule(newest: DfaState): number {
    const variants = new Map<number, Set<number>>();
    for (const { nodes } of [...this.states, newest]) {
      const hashes = new Map<number, number>();
      for (const index of nodes) {
        const { rule } = this.nfa.nodes[index];
        hashes.set(rule, Math.imul(hashes.get(rule) ?? 1, 0x01000193) ^ index);
      }
      for (const [rule, hash] of hashes) variants.set(rule, (variants.get(rule) ?? new Set<number>()).add(hash));
    }
    let busiest = { rule: 0, count: 0 };
    for (const [rule, { size }] of variants) if (size > busiest.count) busiest = { rule, count: size };
    return busiest.rule;
  }
}
