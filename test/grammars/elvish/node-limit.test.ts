import { expect, test, vi } from "vitest";
import { parseElvish } from "../../../src/grammars/elvish/parser/parse.js";
import { walk } from "../../../src/grammars/elvish/walk.js";

// Reaching the real limit takes over a gigabyte.
const limits = vi.hoisted(() => ({ nodes: Infinity }));
vi.mock("../../../src/grammars/elvish/parser/limits.js", async (original) => ({
  ...(await original()),
  get MAX_NODES() {
    return limits.nodes;
  },
}));

test("refuses a tree at one node past the limit", () => {
  const source = "~/a $b[0] &k=[&] 2>f | {|x| {c,} ?(d) } & # e\n";
  let count = 0;
  walk(parseElvish(source).tree, () => void count++);
  limits.nodes = count;
  expect(parseElvish(source).errors).toEqual([]);
  limits.nodes = count - 1;
  expect(() => parseElvish(source)).toThrow(expect.objectContaining({ code: "too-large" }));
});
