import assert from "node:assert/strict";
import { parseElvish, walk } from "../../../src/grammars/elvish/index.js";

export default function check(vector) {
  const { tree, errors } = parseElvish(vector.input);
  assert.deepEqual(JSON.parse(JSON.stringify(tree)), vector.ast);

  const seps = [];
  walk(tree, (node) => {
    if (node.type === "Sep") seps.push([node.from, node.to]);
  });
  assert.deepEqual(seps, vector.seps ?? []);

  assert.deepEqual(
    errors.map(({ problem, from, to, partial }) => ({ message: problem, from, to, partial })),
    (vector.errors ?? []).map((error) => ({ partial: false, ...error })),
  );
}
