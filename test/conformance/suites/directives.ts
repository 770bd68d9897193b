import assert from "node:assert/strict";
import {
  ParseError,
  parseDirectiveList,
  parseDirectives,
  parseExpression,
  printDirectiveList,
  printPostfix,
  toPostfix,
} from "../../../src/grammars/directives/index.js";

function answer(input, mode) {
  if (mode === "list") {
    const entries = parseDirectiveList(input);
    return { directives: entries.map(({ key, items }) => ({ key, items })), format: printDirectiveList(entries) };
  }
  const tree = mode === "expression" ? parseExpression(input) : parseDirectives(input);
  return { items: toPostfix(tree), postfix: printPostfix(tree) };
}

export default function check({ input, options, expect, error }) {
  const run = () => answer(input, options?.mode);
  if (error === undefined) {
    assert.deepEqual(run(), expect);
  } else {
    assert.throws(run, ParseError);
    assert.throws(run, { code: error });
  }
}
