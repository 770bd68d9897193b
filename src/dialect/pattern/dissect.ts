// Dissect patterns -> a grammar.
import { Seek } from "../../engine/pattern-layout.js";
import { quoted } from "../../errors/printable.js";
import { accept, capture, type Expression, either, type Grammar, type Key, REST, until } from "./grammar.js";

interface DissectKey extends Key {
  /** From `/N`, or else 0. */
  readonly order: number;
  readonly appends: boolean;
  readonly isSkipped: boolean;
  readonly pads: boolean;
}

function wrongPattern(pattern: string, problem: string): TypeError {
  return new TypeError(`pattern cannot be ${quoted(pattern)}: ${problem}`);
}

function readKey(pattern: string, source: string, joiner: string): DissectKey {
  const shown = quoted(`%{${source}}`);
  if (/^[*&]/.test(source)) {
    const problem = `${shown} has the modifier ${source[0]}, which takes a name from the data and is not supported`;
    throw wrongPattern(pattern, `${problem}; give the key a fixed name, or read keys and values as logfmt`);
  }
  const [, modifier, name, order, padding] = /^([+?]?)([^+?*&/{]*?)(?:\/([1-9]\d*))?(->)?$/.exec(source) ?? [];
  const appends = modifier === "+";
  if (name === undefined || name.includes("->") || (appends ? !name : order)) {
    throw wrongPattern(pattern, `${shown} is no key; write %{name}, %{}, %{?name}, %{+name}, %{+name/2} or %{name->}`);
  }
  return { name, joiner, order: Number(order ?? 0), appends, isSkipped: !name || modifier === "?", pads: !!padding };
}

/** Gives the line, and adds its keys to `columns`. */
function readPattern(pattern: string, columns: Map<string, Key[]>): Expression {
  if (/[\r\n]/.test(pattern)) throw wrongPattern(pattern, "it has a line break; describe one line, and set multiline");
  // Literals and keys take turns.
  const parts = pattern.split(/%\{([^}]*)\}/);
  if (parts.at(-1)?.includes("%{")) throw wrongPattern(pattern, "a key is not closed; add its }");
  const line: Expression[] = [parts[0]];
  const kept: DissectKey[] = [];
  for (let i = 1; i < parts.length; i += 2) {
    const key = readKey(pattern, parts[i], parts[i - 1]);
    const literal = parts[i + 1];
    if (!literal && i + 2 < parts.length) throw wrongPattern(pattern, "two keys touch; put the text between them");
    if (!key.isSkipped) kept.push(key);
    if (literal) line.push(until(literal, key.isSkipped ? undefined : key, key.pads ? Seek.Pads : 0));
    else if (!key.isSkipped) line.push(capture(key, REST));
  }
  if (kept.length === 0) throw wrongPattern(pattern, "it names no key; add one, such as %{message}");
  for (const name of new Set(kept.map((key) => key.name))) {
    const pieces = kept.filter((key) => key.name === name);
    if (pieces.filter(({ appends }) => !appends).length > 1) {
      throw wrongPattern(pattern, `it has ${quoted(name)} twice; rename one, or join them with a + before the name`);
    }
    pieces.sort((a, b) => a.order - b.order || Number(a.appends) - Number(b.appends));
    columns.set(name, [...(columns.get(name) ?? []), ...pieces]);
  }
  return [line, accept(kept.at(-1))];
}

/** @throws {TypeError} saying what is wrong with a pattern. */
export function dissectGrammar(patterns: readonly string[]): Grammar {
  const columns = new Map<string, Key[]>();
  const line = either(...patterns.map((pattern) => readPattern(pattern, columns)));
  return { line, columns: [...columns.values()], traits: 0 };
}
