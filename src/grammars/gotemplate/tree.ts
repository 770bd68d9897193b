import { type Visitor, walkTree } from "../walk.js";
import type { ListNode, Node, Tree } from "./nodes.js";

const NOT_WHITE_SPACE = /\P{White_Space}/u;
const NO_CHILDREN: readonly Node[] = [];

export function makeTree(
  { name, parseName, left, right }: Omit<Tree, "type" | "root" | "source">,
  root: ListNode,
  source: string,
): Tree {
  return Object.defineProperty({ type: "Tree", name, parseName, left, right, root }, "source", {
    value: source,
  }) as Tree;
}

export function rootOf(start: Tree | Node): Node {
  if (typeof start?.type !== "string") {
    throw new TypeError("expected a tree or a node; parseTemplate gives a Map, so get a tree from it by name");
  }
  return start.type === "Tree" ? start.root : start;
}

function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case "List":
      return node.nodes;
    case "Action":
    case "Template":
      return node.pipe ? [node.pipe] : NO_CHILDREN;
    case "Pipe":
      return node.decl ? [...node.decl, ...node.cmds] : node.cmds;
    case "Command":
      return node.args;
    case "Chain":
      return [node.node];
    case "If":
    case "Range":
    case "With":
      return node.elseList ? [node.pipe, node.list, node.elseList] : [node.pipe, node.list];
    default:
      return NO_CHILDREN;
  }
}

/** Calls `visit(node, parent)` on every node, in source order. Returning `false` skips the node's children. */
export function walk(start: Tree | Node, visit: Visitor<Node>): void {
  walkTree(rootOf(start), childrenOf, visit);
}

function isBlank(node: Node): boolean {
  return node.type === "Comment" || (node.type === "Text" && !NOT_WHITE_SPACE.test(node.text));
}

/** Does it hold only comments and white space? Such a tree gives way to another of the same name. */
export function isEmptyTree(start: Tree | Node): boolean {
  const node = rootOf(start);
  return node.type === "List" ? node.nodes.every(isBlank) : isBlank(node);
}

function shallowCopy(data: object): Record<string, unknown> {
  return (Array.isArray(data) ? data.slice() : { ...data }) as Record<string, unknown>;
}

/** A deep copy of a tree or node, which shares nothing with the original. Unlike `structuredClone`, at any depth. */
export function copyTree<Copied extends Tree | Node>(original: Copied): Copied {
  const root = shallowCopy(rootOf(original));
  const pending = [root];
  for (let copy = pending.pop(); copy; copy = pending.pop()) {
    for (const [key, value] of Object.entries(copy)) {
      if (typeof value !== "object" || value === null) continue;
      const child = shallowCopy(value);
      copy[key] = child;
      pending.push(child);
    }
  }
  const node = root as unknown as ListNode;
  return (original.type === "Tree" ? makeTree(original, node, original.source) : node) as Copied;
}
