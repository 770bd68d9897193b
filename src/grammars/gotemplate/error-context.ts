import { locate, type Place } from "../../errors/position.js";
import { LineCounter } from "./lines.js";
import type { Node, Tree } from "./nodes.js";
import { printTemplate } from "./print.js";

/** Where a node is: in Go's words, and as a `ParseError` would give it. */
export interface ErrorContext extends Place {
  /** `name:line:offset`, as in Go's execution errors. The offset counts the line's UTF-8 bytes from 0. */
  readonly location: string;
  /** The node, printed. */
  readonly context: string;
}

/** Describes a node of `tree` for an error message. It takes time in the node's offset. */
export function errorContext(tree: Tree, node: Node): ErrorContext {
  if (typeof tree?.source !== "string") throw new TypeError("tree must come from parseTemplate or copyTree");
  const { source } = tree;
  if (!(node?.pos >= 0 && node.pos <= source.length)) throw new TypeError("node must be a node of the tree");
  const before = source.slice(0, node.pos);
  const bytes = new TextEncoder().encode(before.slice(before.lastIndexOf("\n") + 1)).length;
  const location = `${tree.parseName}:${new LineCounter(source).lineAt(node.pos)}:${bytes}`;
  return { location, context: printTemplate(node, tree), ...locate(source, node.pos) };
}
