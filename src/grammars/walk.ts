/** Sees a node and its parent (`undefined` where the walk began). Returning `false` skips the node's children. */
export type Visitor<Node> = (node: Node, parent: Node | undefined) => unknown;

/** Visits `root` and all below it, parents first and in order. It does not recurse, so no tree is too deep. */
export function walkTree<Node>(root: Node, childrenOf: (node: Node) => readonly Node[], visit: Visitor<Node>): void {
  if (visit(root, undefined) === false) return;
  const path = [{ parent: root, children: childrenOf(root), visited: 0 }];
  while (path.length > 0) {
    const level = path[path.length - 1];
    if (level.visited >= level.children.length) {
      path.pop();
      continue;
    }
    const node = level.children[level.visited++];
    if (visit(node, level.parent) === false) continue;
    const children = childrenOf(node);
    if (children.length > 0) path.push({ parent: node, children, visited: 0 });
  }
}
