import assert from "node:assert/strict";
import { DelimitedReader } from "../../../src/index.js";

/** An operation's result, under the names that the vectors use. */
function recorded(name: string, result) {
  if (name === "skipHorizontalSpaces") return { char: result };
  if (name === "lines") return { lines: result };
  if (name === "stop") return { rest: result.rest, at: result.position };
  return name === "skipLine" || result === undefined ? {} : { text: result.text, delim: result.delimiter };
}

export default function check({ input, options, ops, expect }) {
  const reader = new DelimitedReader(input, options.delimiters);
  const results = ops.map(([name, ...args]) => ({ ...recorded(name, reader[name](...args)), pos: reader.position }));
  assert.deepEqual(results, expect);
}
