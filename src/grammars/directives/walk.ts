import { type Visitor, walkTree } from "../walk.js";
import type { Node } from "./nodes.js";

function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case "Section":
      return node.parts;
    case "Output":
    case "Group":
      return [node.expression];
    case "Condition":
      return node.branches;
    case "Branch":
      return node.test ? [node.test, node.body] : [node.body];
    case "Sequence":
      return node.alternatives;
    case "Binary":
      return [node.left, node.right];
    case "Call":
      return node.args;
    case "Pipe":
      return [node.input, ...node.calls];
    default:
      return [];
  }
}

/** Calls `visit(node, parent)` on every node, in source order. Returning `false` skips the node's children. */
export function walk(root: Node, visit: Visitor<Node>): void {
  walkTree(root, childrenOf, visit);
}
