import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ElvishError, parseElvish, toJson, walk } from "../../../src/grammars/elvish/index.js";

const code = String.raw`~/a b 'c' "\xff" $d[0] e$f &k=[&] 2>f | {|x| {g,} [&h=i] ?(j *) } & # k`;
const large = `${code}\n#${"x".repeat(500_000)}`;
const firstPipeline = (tree) => tree.pipelines[0];

function outline(root) {
  const nodes = [];
  walk(root, (node, parent) => {
    if (parent) expect(node.parent).toBe(parent);
    nodes.push([Object.keys(node), node.type, node.from, node.to]);
  });
  return nodes;
}

test("a large source has the same nodes as a small one, and so has its clone", () => {
  const expected = firstPipeline(parseElvish(code).tree);
  const { tree, errors } = parseElvish(large);
  expect(errors).toEqual([]);
  for (const pipeline of [structuredClone(tree), tree].map(firstPipeline)) {
    expect(outline(pipeline)).toEqual(outline(expected));
    expect(toJson(pipeline)).toEqual(toJson(expected));
    const [word] = pipeline.forms[0].args;
    expect(word.children[0]).toBe(word.indexings[0]);
  }
});

test("a late error reads like an early one", () => {
  const early = parseElvish(`${"e a\n".repeat(2000)}e $ )`).errors;
  const late = parseElvish(`${"e $\n".repeat(2000)}e $ )`).errors.slice(2000);
  const fieldsOf = (error) => ({ ...error, excerpt: error.excerpt, text: String(error) });
  expect(late.map(fieldsOf)).toEqual(early.map(fieldsOf));
  expect(late.map((error) => error instanceof ElvishError)).toEqual([true, true]);
});

test.each([
  ["a ", 1.5e6, "0 errors"],
  ["$ ", 5e5, "500000 errors"],
  ["a;", 8e6, "too-large"],
  ["$", 2e6, "too-many-errors"],
])("%j, %d times, gives %s within a heap of 512 MB", (unit, times, outcome) => {
  const program = `
    import { parseElvish } from "runecut/elvish";
    try {
      console.log(parseElvish("e " + ${JSON.stringify(unit)}.repeat(${times})).errors.length + " errors");
    } catch (error) {
      console.log(error.code);
    }`;
  const flags = ["--max-old-space-size=512", "--input-type=module", "--eval", program];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" }).trim()).toBe(outcome);
});
