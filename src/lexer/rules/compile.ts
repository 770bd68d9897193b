import { CELL_SIZE, MOST_CELLS } from "../../engine/lexer-layout.js";
import { charClass } from "../chars.js";
import type { Alphabet } from "../dfa/alphabet.js";
import { Nfa } from "../dfa/nfa.js";
import { type DfaLimits, Subsets } from "../dfa/subsets.js";
import { cellsOf } from "./cells.js";
import { areWrittenForMoo, type CheckedRule, checkRules, MAIN_MODE } from "./check.js";
import { type CompiledMode, type CompiledRule, NO_RULE, type Program } from "./program.js";
import { Recipes } from "./recipes.js";
import type { Modes, Rules } from "./types.js";
import { findLosers, winnerOf } from "./winners.js";

const MAX_STATES = 16_000;
const MAX_CLASSES = 0x10000;

interface ModeSource {
  readonly name: string;
  readonly rules: readonly CheckedRule[];
  /** The number of its first rule among those of all modes. */
  readonly firstRule: number;
  /** The first nodes of its expressions. */
  readonly roots: readonly number[];
}

function limitsFor(rules: readonly CheckedRule[]): DfaLimits {
  const maxStates = (classes: number): number =>
    classes > MAX_CLASSES ? 1 : Math.min(MAX_STATES, Math.floor(MOST_CELLS / classes));
  return {
    maxStates,
    overflow(rule, classes) {
      const limit = `at most ${maxStates(classes)} states with its ${classes} classes of characters`;
      return rules[rule].refuse(`makes the DFA too large (${limit})`, "simplify it, or use a function rule");
    },
  };
}

function addToNfa(nfa: Nfa, rules: readonly CheckedRule[], firstRule: number): number[] {
  const roots: number[] = [];
  rules.forEach(({ expressions, first, refuse }, index) => {
    for (const set of first) nfa.setOf(set);
    for (const expression of expressions) roots.push(nfa.add(expression, firstRule + index, refuse));
  });
  return roots;
}

function functionsByClassOf({ rules, firstRule }: ModeSource, alphabet: Alphabet): (number[] | undefined)[] {
  const functions = Array.from<number[] | undefined>({ length: alphabet.size });
  rules.forEach(({ first }, index) => {
    if (first.length === 0) return;
    for (const each of new Set(first.flatMap((set) => alphabet.classesIn(set)))) {
      functions[each] = [...(functions[each] ?? []), firstRule + index];
    }
  });
  return functions;
}

function buildMode(source: ModeSource, subsets: Subsets): CompiledMode {
  const { alphabet } = subsets;
  const starts = subsets.explore(source.roots);
  const functionsByClass = functionsByClassOf(source, alphabet);
  // For each context and class: the state after a token's first character, if the table alone tells.
  const firstSteps = starts.map((start) =>
    functionsByClass.map((functions, each) => (functions ? undefined : subsets.settled(start, each)?.next[each])),
  );
  const kernelStarts = firstSteps.map((steps, context) =>
    subsets.append({ nodes: [], context, accepts: [], next: steps.map((step) => step ?? 0), decisions: undefined }),
  );
  const { isDefault, expressions, scan } = source.rules[source.rules.length - 1];
  const hasLastResort = isDefault && expressions.length === 0;
  const mayStart = (char: number): boolean => firstSteps.some((steps) => steps[alphabet.classOf(char)] !== 0);
  return {
    name: source.name,
    starts,
    kernelStarts,
    functionsByClass,
    lastResort: hasLastResort ? source.firstRule + source.rules.length - 1 : NO_RULE,
    starters: hasLastResort && !scan ? charClass(mayStart) : undefined,
  };
}

function compileRule({ actions, scan }: CheckedRule, recipe: number, modeNames: readonly string[]): CompiledRule {
  const { push, pop, next } = actions;
  const action = push !== undefined ? "push" : next !== undefined ? "next" : pop ? "pop" : undefined;
  return { recipe, action, target: modeNames.indexOf(push ?? next ?? MAIN_MODE), scan };
}

/** @throws {TypeError} naming the rule that cannot be compiled. */
export function compile(main: Rules, others: Modes, onWarning: (warning: TypeError) => void): Program {
  if (Object.hasOwn(others, MAIN_MODE)) {
    throw new TypeError('modes must not hold "main": that names the first argument');
  }
  const names = [MAIN_MODE, ...Object.keys(others)];
  const rulesByMode = [main, ...Object.values(others)];
  const context = { modeNames: names, isMultiline: rulesByMode.some(areWrittenForMoo) };
  const nfa = new Nfa();
  let ruleCount = 0;
  const sources = rulesByMode.map((given, mode): ModeSource => {
    const rules = checkRules(names[mode], given, context);
    const firstRule = ruleCount;
    ruleCount += rules.length;
    return { name: names[mode], rules, firstRule, roots: addToNfa(nfa, rules, firstRule) };
  });
  const checked = sources.flatMap(({ rules }) => rules);
  const recipes = new Recipes(checked);
  const rules = checked.map((rule, index) => compileRule(rule, recipes.ofRule[index], names));

  const subsets = new Subsets(nfa, limitsFor(checked));
  const { states, alphabet, contextOfClass } = subsets;
  const firstState = states.length;
  const modes = sources.map((source) => buildMode(source, subsets));
  const ruleOfState = new Int32Array(states.length);
  const canGoOn = new Uint8Array(states.length);
  states.forEach((state, index) => {
    ruleOfState[index] = winnerOf(state, checked);
    canGoOn[index] = state.nodes.length > state.accepts.length ? 1 : 0;
  });
  for (const warning of findLosers(checked, states, ruleOfState, firstState)) onWarning(warning);
  return {
    alphabet,
    classOfUnit: alphabet.classOfUnit,
    contextOfClass,
    cells: cellsOf(subsets, firstState, modes, rules, ruleOfState),
    columnSize: states.length * CELL_SIZE,
    recipes,
    rules,
    modes,
    ruleOfState,
    decisions: states.map(({ decisions }) => decisions),
    canGoOn,
  };
}
