import { type NodeJson, toJson } from "./parser/json.js";
import type { Node } from "./parser/nodes.js";
import { quoteAs } from "./quote.js";
import { sourceOf, walk } from "./walk.js";

const INDENT = "  ";
const LONGEST_TEXT = 40;

/**
 * Shows the syntax tree below `root`, without `Sep` leaves. Each line has a node's role in its parent, its type and
 * its plain fields. A node that holds nothing but one other node shares its line.
 */
export function printSyntaxTree(root: Node): string {
  const lines: string[] = [];
  const pending = [{ node: toJson(root), prefix: "", depth: 0 }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, prefix, depth } = next;
    const label = labelOf(node);
    const parts = partsOf(node);
    if (parts.length === 1 && label === node.type) {
      pending.push({ node: parts[0].node, prefix: `${prefix}${label}/`, depth });
      continue;
    }
    lines.push(`${INDENT.repeat(depth)}${prefix}${label}\n`);
    for (const part of parts.reverse()) pending.push({ node: part.node, prefix: `${part.role}: `, depth: depth + 1 });
  }
  return lines.join("");
}

function labelOf(node: NodeJson): string {
  let label: string = node.type;
  for (const [field, value] of Object.entries(node)) {
    if (field === "kind" || field === "mode") label += ` ${value}`;
    else if (field === "valueHex") label += ` bytes ${value}`;
    else if (field === "value" && typeof value === "string") label += ` ${literal(value)}`;
    else if (value === true) label += ` ${field}`;
  }
  return label;
}

/** The nodes directly below `node`, in source order, each with the field that holds it. */
function partsOf(node: NodeJson): { role: string; node: NodeJson }[] {
  return Object.entries(node)
    .flatMap(([role, value]) => (typeof value === "object" ? [value].flat().map((part) => ({ role, node: part })) : []))
    .sort((first, second) => first.node.from - second.node.from);
}

/**
 * Shows every node below `root`, `Sep` leaves included, with its range and the start of its text.
 * A node with one child shares its line.
 */
export function printParseTree(root: Node): string {
  const source = sourceOf(root);
  const lines: string[] = [];
  const open: Node[] = [];
  let chain = "";
  walk(root, (node, parent) => {
    if (chain === "") while (open.length > 0 && open.at(-1) !== parent) open.pop();
    if (node.children.length === 1) {
      chain += `${node.type}/`;
      return;
    }
    const text = startOfText(source, node);
    lines.push(`${INDENT.repeat(open.length)}${chain}${node.type} ${node.from}-${node.to} ${text}\n`);
    chain = "";
    open.push(node);
  });
  return lines.join("");
}

function startOfText(source: string, { from, to }: Node): string {
  if (to - from <= LONGEST_TEXT) return literal(source.slice(from, to));
  const cut = from + LONGEST_TEXT;
  const splitsPair = (source.codePointAt(cut - 1) as number) > 0xffff;
  return `${literal(source.slice(from, splitsPair ? cut - 1 : cut))}…`;
}

/** Double quotes keep the text on one line, and spell out whatever a terminal would obey. */
function literal(text: string): string {
  return quoteAs(text, "DoubleQuoted").text;
}
