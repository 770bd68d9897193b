import assert from "node:assert/strict";
import { split } from "../../../src/index.js";

const CODES = { "unterminated-quote": "unclosed-quote" };

export default function check({ input, comments, words, error }) {
  const run = () => split(input, { dialect: "shell", comment: comments ? "#" : undefined });
  if (error === undefined) assert.deepEqual(run(), words);
  else assert.throws(run, { code: CODES[error] ?? error });
}
