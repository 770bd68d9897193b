// Finds the code samples of a Markdown page, and turns each into a program that checks what it shows.
import { parseAst } from "vitest/node";

export interface Sample {
  readonly line: number;
  readonly code: string;
}

export function samplesOf(markdown: string): Sample[] {
  return [...markdown.matchAll(/^( *)```(?:js|javascript)\n(.*?)^\1```$/gms)].map((match) => ({
    line: markdown.slice(0, match.index).split("\n").length,
    code: match[2],
  }));
}

function statementsIn(node, found = []) {
  if (node?.type === "ExpressionStatement") found.push(node);
  if (typeof node === "object" && node !== null) for (const child of Object.values(node)) statementsIn(child, found);
  return found;
}

function isExpression(text: string): boolean {
  try {
    parseAst(`(${text}\n)`);
    return true;
  } catch {
    return false;
  }
}

/** The literal in a `// => literal` at the start of `rest`. It may go on over further comment lines. */
function shownValue(rest: string): string | undefined {
  const lines = /^\s*\/\/ =>(.*(?:\n *\/\/.*)*)/.exec(rest)?.[1].split(/\n *\/\//) ?? [];
  return lines.map((_, i) => lines.slice(0, i + 1).join(" ")).find(isExpression);
}

/** The program fails if a value differs from the one shown, or if it never gets there. Lines keep their numbers. */
export function withChecks(code: string): string {
  const edits: [at: number, text: string][] = [];
  let checks = 0;
  for (const { start, end } of statementsIn(parseAst(code))) {
    const shown = shownValue(code.slice(end));
    if (shown === undefined) continue;
    edits.push([start, `__check(${checks++}, (`], [code[end - 1] === ";" ? end - 1 : end, `), (${shown}))`]);
  }
  if (checks !== code.split("// =>").length - 1)
    throw new Error("each // => must be between an expression and a literal");
  const checked = edits
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), code);
  const prelude = [
    'import __assert from "node:assert/strict";',
    "const __reached = new Set();",
    "const __check = (id, actual, shown) => { __assert.deepEqual(actual, shown); __reached.add(id); };",
    `process.on("beforeExit", () => __assert.equal(__reached.size, ${checks}, "a shown value was never reached"));`,
  ];
  return prelude.join(" ") + checked;
}
