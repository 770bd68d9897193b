import assert from "node:assert/strict";
import { split } from "../../../src/index.js";

export default function check({ input, options, expect, error, index }) {
  if (error === undefined) assert.deepEqual(split(input, options), expect);
  else assert.throws(() => split(input, options), { code: error, index });
}
