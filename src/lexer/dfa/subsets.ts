// The subset construction. Assertions add two things to it:
// - A state knows its context: which of the sets that `^` and `\b` test hold the character before.
// - A state that holds a lookahead is undecided. The next character usually settles which state it stands for.
//   Where it does not, the state has a question, which is answered on the text by the lookahead's own DFA.
import { Alphabet, END_OF_INPUT } from "./alphabet.js";
import { type Answers, Closure } from "./closure.js";
import type { Nfa } from "./nfa.js";
import { type NfaNode, NodeType } from "./nodes.js";
import { Takers } from "./takers.js";

/** Bounds the time spent on patterns whose states are few but huge. */
const MAX_WORK = 20_000_000;

/** A decided state, or a question whose answer leads to one. */
export type Decision = number | Question;

export interface Question {
  /** The state in which the lookahead starts. */
  readonly lookahead: number;
  readonly ifFound: Decision;
  readonly ifNot: Decision;
}

export interface DfaState {
  readonly nodes: readonly number[];
  readonly context: number;
  /** The rules that have matched on reaching it. */
  readonly accepts: readonly number[];
  /** The next state for each class. State 0 is dead. */
  next: readonly number[];
  /** In place of `accepts` and `next`, if it is undecided: what it stands for before each class. */
  readonly decisions: Decision[] | undefined;
}

/** The first lookahead that some nodes wait for. Each answer's branch is made when a class first needs it. */
interface Fork {
  readonly lookahead: number;
  readonly answers: Answers;
  readonly branches: Map<boolean, Fork | number>;
}

/** `overflow` is told which rule adds the most states, when there are too many. */
export interface DfaLimits {
  maxStates(classCount: number): number;
  overflow(rule: number, classCount: number): never;
}

/** FNV-1a, cut to a small integer. */
function hashOf(nodes: readonly number[], context: number): number {
  let hash = context + 1;
  for (let i = 0; i < nodes.length; i++) hash = Math.imul(hash ^ nodes[i], 0x01000193);
  return hash & 0x1fffffff;
}

function isSame(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && first.every((node, at) => node === second[at]);
}

export class Subsets {
  readonly states: DfaState[] = [];
  readonly alphabet: Alphabet;
  /** The context that a character of each class leaves. At the start of the input it is 0. */
  readonly contextOfClass: Uint8Array;
  private readonly nodes: readonly NfaNode[];
  private readonly closure: Closure;
  private readonly limits: DfaLimits;
  private readonly maxStates: number;
  private readonly deadRow: readonly number[];
  private readonly classesOfSet: readonly number[][];
  private readonly setsOfContext: number[][] = [[]];
  /** For each lookahead, its first state in each context. */
  private readonly lookaheadStarts: number[][] = [];
  /** By the hash of their nodes and context. A state whose hash is taken has the next free number. */
  private readonly statesByHash = new Map<number, number>();
  private readonly takers: Takers;
  /** The rows of states in which one node alone takes characters. */
  private readonly rowsOfNode = new Map<number, readonly number[]>();

  constructor(nfa: Nfa, limits: DfaLimits) {
    this.nodes = nfa.nodes;
    this.closure = new Closure(nfa.nodes);
    this.alphabet = new Alphabet(nfa.sets);
    this.limits = limits;
    this.maxStates = limits.maxStates(this.alphabet.size);
    this.deadRow = Array.from({ length: this.alphabet.size }, () => 0);
    this.classesOfSet = nfa.sets.map((set) => this.alphabet.classesIn(set));
    this.takers = new Takers(this.alphabet.size);
    this.contextOfClass = new Uint8Array(this.alphabet.size);
    for (const set of nfa.setsBehind) this.splitContexts(set);
    this.append({ nodes: [], context: 0, accepts: [], next: this.deadRow, decisions: undefined });
    for (const first of nfa.lookaheads) this.lookaheadStarts.push(this.explore([first]));
  }

  /** Adds the states that start at all of `roots`, one for each context, and every state that follows from them. */
  explore(roots: readonly number[]): number[] {
    const first = this.states.length;
    const starts = this.setsOfContext.map((sets, context) => this.stateOf(this.closure.of([...roots], sets), context));
    for (let index = first; index < this.states.length; index++) {
      const state = this.states[index];
      if (state.decisions) this.decideAll(state, state.decisions);
      else state.next = this.rowOf(state);
      if (this.closure.work > MAX_WORK) this.overflow(state);
    }
    return starts;
  }

  /** Adds a state that nothing leads to. */
  append(state: DfaState): number {
    if (this.states.length >= this.maxStates) this.overflow(state);
    return this.states.push(state) - 1;
  }

  /** The decided state that `state` stands for before a class, if the class alone tells. */
  settled(state: number, charClass: number): DfaState | undefined {
    const decision = this.states[state].decisions?.[charClass] ?? state;
    return typeof decision === "number" ? this.states[decision] : undefined;
  }

  private splitContexts(set: number): void {
    const { contextOfClass, setsOfContext } = this;
    const renamed = new Map<number, number>();
    for (const charClass of this.classesOfSet[set]) {
      const old = contextOfClass[charClass];
      contextOfClass[charClass] = renamed.get(old) ?? setsOfContext.push([...setsOfContext[old], set]) - 1;
      renamed.set(old, contextOfClass[charClass]);
    }
  }

  /**
   * The next state for each class. Inside a keyword, a state is the loop of the name rule and one letter more. Such
   * states are most of a lexer's, so they copy the row of that loop, and only the letter's class is worked out.
   */
  private rowOf({ nodes }: DfaState): readonly number[] {
    const takers = nodes.filter((index) => this.nodes[index].type === NodeType.Char);
    if (takers.length === 1) return this.rowOfOne(takers[0]);
    if (takers.length !== 2) return this.rowOfAny(takers);
    const [wide, letter] = this.classesOf(takers[1]).length === 1 ? takers : [takers[1], takers[0]];
    const [charClass, another] = this.classesOf(letter);
    const wideClasses = this.classesOf(wide);
    if (another !== undefined || wideClasses.length === 1 || !wideClasses.includes(charClass))
      return this.rowOfAny(takers);
    const row = this.rowOfOne(wide).slice();
    row[charClass] = this.stateAfter([takers[1], takers[0]], charClass);
    return row;
  }

  private rowOfOne(node: number): readonly number[] {
    const row = this.rowsOfNode.get(node) ?? this.rowOfAny([node]);
    this.rowsOfNode.set(node, row);
    return row;
  }

  private rowOfAny(nodes: readonly number[]): readonly number[] {
    const { takers, contextOfClass } = this;
    takers.clear();
    for (const index of nodes) {
      takers.add(index, this.classesOf(index));
      this.closure.work += this.classesOf(index).length;
    }
    const contexts = this.setsOfContext.length;
    const reached = new Array<number | undefined>(takers.count * contexts);
    return this.deadRow.map((dead, charClass) => {
      const list = takers.listOfClass[charClass];
      if (list === 0) return dead;
      const slot = list * contexts + contextOfClass[charClass];
      reached[slot] ??= this.stateAfter(takers.reversed(list), charClass);
      return reached[slot];
    });
  }

  private classesOf(node: number): readonly number[] {
    return this.classesOfSet[this.nodes[node].test];
  }

  /** The state after `takers`, of which the preferred ones come last, have taken a character of the class. */
  private stateAfter(takers: readonly number[], charClass: number): number {
    const context = this.contextOfClass[charClass];
    const roots = takers.map((index) => this.nodes[index].next[0]);
    return this.stateOf(this.closure.of(roots, this.setsOfContext[context]), context);
  }

  private stateOf(nodes: number[], context: number): number {
    if (nodes.length === 0) return 0;
    let hash = hashOf(nodes, context);
    for (let known = this.statesByHash.get(hash); known !== undefined; known = this.statesByHash.get(++hash)) {
      if (this.states[known].context === context && isSame(this.states[known].nodes, nodes)) return known;
    }
    const accepts: number[] = [];
    let decisions: Decision[] | undefined;
    for (const index of nodes) {
      const { type, owner } = this.nodes[index];
      if (type === NodeType.Accept) accepts.push(owner.rule);
      else if (type === NodeType.Ahead) decisions = [];
    }
    const state = this.append({ nodes, context, accepts: decisions ? [] : accepts, next: this.deadRow, decisions });
    this.statesByHash.set(hash, state);
    return state;
  }

  private decideAll(state: DfaState, decisions: Decision[]): void {
    const root = this.forkOf(state, new Map());
    for (let charClass = 0; charClass < this.alphabet.size; charClass++) {
      decisions.push(this.decide(state, root, charClass));
    }
  }

  private forkOf(state: DfaState, answers: Answers): Fork | number {
    const nodes = this.closure.of([...state.nodes].reverse(), this.setsOfContext[state.context], answers);
    const waiting = nodes.find((index) => this.nodes[index].type === NodeType.Ahead);
    if (waiting === undefined) return this.stateOf(nodes, state.context);
    return { lookahead: this.nodes[waiting].test, answers, branches: new Map() };
  }

  private decide(state: DfaState, fork: Fork | number, charClass: number): Decision {
    if (typeof fork === "number") return fork;
    // Questions are kept as objects, which weigh far more than a visit to a node.
    this.closure.work += 10;
    if (this.closure.work > MAX_WORK) this.overflow(state);
    const after = (isFound: boolean): Decision => {
      const branch =
        fork.branches.get(isFound) ?? this.forkOf(state, new Map(fork.answers).set(fork.lookahead, isFound));
      fork.branches.set(isFound, branch);
      return this.decide(state, branch, charClass);
    };
    const lookahead = this.lookaheadStarts[fork.lookahead][state.context];
    const answer = this.foresee(lookahead, charClass);
    return answer === undefined ? { lookahead, ifFound: after(true), ifNot: after(false) } : after(answer);
  }

  /** Whether a lookahead matches, if the next character alone tells. */
  private foresee(lookahead: number, charClass: number): boolean | undefined {
    const start = this.settled(lookahead, charClass);
    if (start === undefined) return undefined;
    if (start.accepts.length > 0) return true;
    if (charClass === END_OF_INPUT || start.next[charClass] === 0) return false;
    return this.states[start.next[charClass]].accepts.length > 0 || undefined;
  }

  /** Blames the rule that, taken alone, is in the most different states. */
  private overflow(newest: DfaState): never {
    const variants = new Map<number, Set<number>>();
    for (const { nodes } of [...this.states, newest]) {
      const hashes = new Map<number, number>();
      for (const index of nodes) {
        const { rule } = this.nodes[index].owner;
        hashes.set(rule, Math.imul(hashes.get(rule) ?? 1, 0x01000193) ^ index);
      }
      for (const [rule, hash] of hashes) variants.set(rule, (variants.get(rule) ?? new Set<number>()).add(hash));
    }
    let busiest = { rule: 0, count: 0 };
    for (const [rule, { size }] of variants) if (size > busiest.count) busiest = { rule, count: size };
    return this.limits.overflow(busiest.rule, this.alphabet.size);
  }
}
