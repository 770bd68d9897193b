import assert from "node:assert/strict";
import { split, splitOnce, tokenize } from "../../../src/index.js";

export default function check({ input, options: marks, expect }) {
  const quotes = marks && [...marks.open].map((open, i) => [open, [...marks.close][i]]);
  const options = { dialect: "chunks", quotes } as const;
  const locations = tokenize(input, options).map(({ start, end }) => [start, end]);
  assert.deepEqual(locations, expect.locations);
  assert.deepEqual(split(input, options), expect.strings);
  assert.deepEqual([...(locations[0] ?? [-1, -1]), locations[1]?.[0] ?? -1], expect.first);
  if (expect.once) assert.deepEqual(splitOnce(input, options), [expect.once[0], expect.once[1] ?? ""]);

  const asBytes = split(Buffer.from(input), options).map(String);
  assert.deepEqual(asBytes, expect.strings);
}
