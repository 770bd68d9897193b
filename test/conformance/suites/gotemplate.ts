import assert from "node:assert/strict";
import { ParseError, parseTemplate, printTemplate } from "../../../src/grammars/gotemplate/index.js";

/** The vectors hold doubles as text. */
function withDoubles(ast) {
  return JSON.parse(JSON.stringify(ast), (key, value) =>
    key === "float" ? Number(value) : key === "complex" ? value.map(Number) : value,
  );
}

export default function check({ input, name = "t", left, right, funcs, parseComments, skipFuncCheck, trees, error }) {
  const parse = () => parseTemplate(input, { name, left, right, funcs, parseComments, skipFuncCheck });
  if (error !== undefined) {
    assert.throws(parse, ParseError);
    assert.throws(parse, { message: error });
    return;
  }
  const parsed = parse();
  assert.deepEqual([...parsed.keys()].sort(), Object.keys(trees).sort());
  for (const [treeName, tree] of parsed) {
    assert.equal(printTemplate(tree), trees[treeName].string);
    assert.deepEqual(tree.root, withDoubles(trees[treeName].ast));
  }
}
