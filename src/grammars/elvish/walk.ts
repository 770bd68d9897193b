import { type Visitor, walkTree } from "../walk.js";
import type { Node, Tree } from "./parser/nodes.js";

/**
 * Visits `root` and every node below it in source order, parents first and `Sep` leaves included.
 * Returning `false` skips a node's children.
 */
export function walk(root: Node, visit: Visitor<Node>): void {
  walkTree(root, (node) => node.children, visit);
}

export function sourceOf(node: Node): string {
  let root = node;
  while (root.parent !== undefined) root = root.parent;
  const { source } = root as Partial<Tree>;
  if (source === undefined) throw new TypeError("node must be part of a tree from parseElvish");
  return source;
}

/** The text that `node` was parsed from. */
export function sourceText(node: Node): string {
  return sourceOf(node).slice(node.from, node.to);
}
