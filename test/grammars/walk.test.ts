import { expect, test } from "vitest";
import { walkTree } from "../../src/grammars/walk.js";

const node = (name, ...children) => ({ name, children });
const tree = node("a", node("b", node("c"), node("d")), node("e"));

function visits(root, skipped = "") {
  const seen = [];
  walkTree(
    root,
    ({ children }) => children,
    ({ name }, parent) => {
      seen.push(`${parent?.name ?? ""}/${name}`);
      return name !== skipped;
    },
  );
  return seen;
}

test("visits parents first, in order, each with its parent", () => {
  expect(visits(tree)).toEqual(["/a", "a/b", "b/c", "b/d", "a/e"]);
});

test("skips the children of a node for which the visitor returns false", () => {
  expect(visits(tree, "b")).toEqual(["/a", "a/b", "a/e"]);
  expect(visits(tree, "a")).toEqual(["/a"]);
});

test("walks a tree deeper than the call stack", () => {
  let deep = node("leaf");
  for (let level = 0; level < 100_000; level++) deep = node("inner", deep);
  expect(visits(deep)).toHaveLength(100_001);
});
