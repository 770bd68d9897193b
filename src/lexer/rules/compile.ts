import type { Automaton } from "../../engine/lexer-kernel.js";
import { CELL_SIZE, Ending, MOST_CELLS } from "../../engine/lexer-layout.js";
import { quoted } from "../../errors/printable.js";
import { Alphabet } from "../dfa/alphabet.js";
import { Nfa } from "../dfa/nfa.js";
import { type DfaState, NO_RULE, Subsets } from "../dfa/subsets.js";
import type { Scanner } from "../scanner/scanner.js";
import { type CheckedRule, checkRules, MAIN_MODE } from "./check.js";
import type { Modes, Rules } from "./types.js";

const MAX_STATES = 16_000;
const MAX_CLASSES = 0x10000;
const MAX_KINDS = 0x10000 - Ending.FirstKind;

export const SKIPPED = -1;

export interface CompiledRule {
  /** An index into `kinds`, or `SKIPPED`. */
  readonly kind: number;
  readonly action: "push" | "pop" | "next" | undefined;
  /** The mode that `push` or `next` enters. */
  readonly target: number;
  readonly scan: ((scanner: Scanner) => boolean) | undefined;
}

/** States are named here as the kernel names them: by the offset of their cells. */
export interface CompiledMode {
  readonly start: number;
  /** The same, but dead at each character that a function rule may take. */
  readonly kernelStart: number;
  /** For each class, the function rules to try. */
  readonly functionsByClass: readonly (readonly number[] | undefined)[];
  readonly defaultFunction: number;
}

/** All that a lexer needs to run. It never changes, so any number of runs can share it. */
export interface Program extends Automaton {
  readonly alphabet: Alphabet;
  readonly kinds: readonly string[];
  /** For each kind whose tokens all have the same text: that text. */
  readonly literals: readonly (string | undefined)[];
  readonly rules: readonly CompiledRule[];
  readonly modes: readonly CompiledMode[];
  /** By a state's number: the rule that has matched. */
  readonly ruleOfState: Int32Array;
  /** By a state's number: 1 if some character could make the match longer. */
  readonly canGoOn: Uint8Array;
}

function numberKinds(rules: readonly CheckedRule[]): Map<string, { index: number; literal: string | undefined }> {
  const kinds = new Map<string, { index: number; literal: string | undefined }>();
  for (const { kind, literal, actions, refuse } of rules) {
    if (actions.skip) continue;
    const known = kinds.get(kind);
    if (known === undefined) kinds.set(kind, { index: kinds.size, literal });
    else if (known.literal !== literal) known.literal = undefined;
    if (kinds.size > MAX_KINDS) refuse(`takes the lexer past ${MAX_KINDS} kinds`, "give several words one kind");
  }
  return kinds;
}

/** Writes the cells of one mode's states. Where a plain token is over, they start the next as `restart` does. */
function writeCells(program: Program, states: readonly DfaState[], from: number, restart: DfaState): void {
  const { cells, columnSize, rules } = program;
  for (let index = from; index < from + states.length; index++) {
    const { rule, next } = states[index - from];
    const isPlain = rule !== NO_RULE && rules[rule].action === undefined;
    const ending = !isPlain
      ? Ending.None
      : rules[rule].kind === SKIPPED
        ? Ending.Skipped
        : Ending.FirstKind + rules[rule].kind;
    for (let charClass = 1; charClass < next.length; charClass++) {
      const cell = (charClass * columnSize + index * CELL_SIZE) / 2;
      const restarts = isPlain && next[charClass] === 0;
      cells[cell] = (restarts ? restart.next[charClass] : next[charClass]) * CELL_SIZE;
      if (restarts) cells[cell + 1] = ending;
    }
  }
}

/** A keyword that its rule cannot match is a slip, and would give tokens that the rule never allowed. */
function checkKeywords(rules: readonly CheckedRule[], first: number, start: number, dfa: Dfa): void {
  for (const { keywordOf, literal = "", refuse } of rules) {
    if (keywordOf === undefined) continue;
    let state = dfa.subsets.states[start];
    for (const char of literal)
      state = dfa.subsets.states[state.next[dfa.alphabet.classOf(char.codePointAt(0) as number)]];
    const accepts = (node: number): boolean =>
      dfa.nfa.nodes[node].next.length === 0 && rules[dfa.nfa.nodes[node].rule - first] === keywordOf;
    if (!state.nodes.some(accepts))
      refuse(`does not match its keyword ${quoted(literal)}`, "make that a rule of its own");
  }
}

interface Dfa {
  readonly nfa: Nfa;
  readonly alphabet: Alphabet;
  readonly subsets: Subsets;
}

/** Adds a mode's states, of which the last is its `kernelStart`. Its rules are numbered from `first`. */
function buildMode(rules: readonly CheckedRule[], first: number, roots: number[], dfa: Dfa): CompiledMode {
  const { alphabet, subsets } = dfa;
  const start = subsets.explore(roots);
  checkKeywords(rules, first, start, dfa);
  const functionsByClass = Array.from<number[] | undefined>({ length: alphabet.size });
  let defaultFunction = NO_RULE;
  for (const [index, rule] of rules.entries()) {
    if (rule.scan && !rule.first) defaultFunction = first + index;
    for (const charClass of new Set(rule.first?.flatMap((set) => alphabet.classesIn(set)))) {
      functionsByClass[charClass] = [...(functionsByClass[charClass] ?? []), first + index];
    }
  }
  const next = subsets.states[start].next.map((state, charClass) => (functionsByClass[charClass] ? 0 : state));
  const kernelStart = subsets.append({ ...subsets.states[start], next });
  return { start: start * CELL_SIZE, kernelStart: kernelStart * CELL_SIZE, functionsByClass, defaultFunction };
}

function buildDfa(rules: readonly CheckedRule[], nfa: Nfa): Dfa {
  for (const { first } of rules) for (const set of first ?? []) nfa.setOf(set);
  const alphabet = new Alphabet(nfa.sets);
  const maxStates = alphabet.size > MAX_CLASSES ? 1 : Math.min(MAX_STATES, Math.floor(MOST_CELLS / alphabet.size));
  const limit = `at most ${maxStates} states with its ${alphabet.size} classes of characters`;
  const overflow = (rule: number): never =>
    rules[rule].refuse(`makes the DFA too large (${limit})`, "simplify it, or use a function rule");
  const classesOfSet = nfa.sets.map((set) => alphabet.classesIn(set));
  return { nfa, alphabet, subsets: new Subsets(nfa, classesOfSet, alphabet.size, maxStates, overflow) };
}

/** @throws {TypeError} naming the rule that cannot be compiled. */
export function compile(main: Rules, others: Modes = {}): Program {
  if (Object.hasOwn(others, MAIN_MODE))
    throw new TypeError('modes must not hold "main": that names the first argument');
  const names = [MAIN_MODE, ...Object.keys(others)];
  const rulesByMode = [main, ...Object.values(others)].map((rules, mode) => checkRules(names[mode], rules, names));
  const rules = rulesByMode.flat();
  const kinds = numberKinds(rules);
  const nfa = new Nfa();
  const roots = rules.map(({ pattern, refuse }, index) => (pattern ? [nfa.add(pattern, index, refuse)] : []));
  const dfa = buildDfa(rules, nfa);
  let first = 0;
  const modes = rulesByMode.map((own) => {
    first += own.length;
    return buildMode(own, first - own.length, roots.slice(first - own.length, first).flat(), dfa);
  });
  const { states } = dfa.subsets;
  const program: Program = {
    alphabet: dfa.alphabet,
    classOfUnit: dfa.alphabet.classOfUnit,
    cells: new Uint16Array((dfa.alphabet.size * states.length * CELL_SIZE) / 2),
    columnSize: states.length * CELL_SIZE,
    kinds: [...kinds.keys()],
    literals: Array.from(kinds.values(), ({ literal }) => literal),
    rules: rules.map(({ kind, actions: { skip, push, pop, next }, scan }) => ({
      kind: skip ? SKIPPED : (kinds.get(kind)?.index as number),
      action: push !== undefined ? "push" : next !== undefined ? "next" : pop ? "pop" : undefined,
      target: names.indexOf(push ?? next ?? MAIN_MODE),
      scan,
    })),
    modes,
    ruleOfState: Int32Array.from(states, ({ rule }) => rule),
    canGoOn: Uint8Array.from(states, ({ next }) => (next.some(Boolean) ? 1 : 0)),
  };
  let from = 1;
  for (const mode of modes) {
    const last = mode.kernelStart / CELL_SIZE;
    writeCells(program, states.slice(from, last + 1), from, states[last]);
    from = last + 1;
  }
  return program;
}
