// Faults that users of other parsers have reported. A case's note says in words which options it needs.
import assert from "node:assert/strict";
import { parseObjects, parseRows, split } from "../../../src/index.js";
import { collectRows, cutAt, inPieces } from "../../support/chunks.js";

const OPTIONS_IN_NOTES: [RegExp, (found: RegExpExecArray) => object][] = [
  [/detection on/i, () => ({ dialect: "auto" })],
  [/option to trim/i, () => ({ trim: true })],
  [/strict reading/i, () => ({ strict: true })],
  [/escape character is backslash/i, () => ({ escape: "\\" })],
  [/lines starting with (\S+) are comments/i, ([, comment]) => ({ comment })],
  [/semicolon delimiter/i, () => ({ delimiter: ";" })],
  [/Options?:.*encoding ([\w-]+)/, ([, encoding]) => ({ encoding })],
  [/delimiter is the two characters (..)/i, ([, delimiter]) => ({ delimiter })],
];

function optionsOf({ format, note }) {
  const found = OPTIONS_IN_NOTES.map(([pattern, toOptions]) => pattern.test(note) && toOptions(pattern.exec(note)));
  return Object.assign({ dialect: format }, ...found);
}

function everyWayToRead(vector, options) {
  const bytes = vector.inputBase64 ? Buffer.from(vector.inputBase64, "base64") : Buffer.from(vector.input);
  return (vector.inputBase64 ? [bytes] : [bytes, vector.input]).flatMap((input) => [
    async () => parseRows(input, options),
    () => collectRows(inPieces(input, 1), options),
    ...Array.from({ length: input.length }, (_, cut) => () => collectRows(cutAt(input, [cut]), options)),
  ]);
}

export default async function check(vector) {
  const { format, input, note, expect, error } = vector;
  if (format === "shell") return assert.deepEqual([split(input, { dialect: "shell" })], expect);

  const options = optionsOf(vector);
  for (const read of everyWayToRead(vector, options)) {
    if (error === undefined) {
      assert.deepEqual(await read(), expect);
    } else {
      const line = Number(/line (\d+)/.exec(error)?.[1]);
      await assert.rejects(read, (thrown) => thrown.line === line && error.includes(thrown.problem));
    }
  }
  if (/as objects/.test(note)) assert.deepEqual(parseObjects(input, options).map(Object.values), expect.slice(1));

  const repeats = Number(/second line repeated ([\d,]+) times/.exec(note)?.[1].replaceAll(",", ""));
  if (repeats) {
    const stretch = (list) => [list[0], ...Array(repeats).fill(list[1]), ...list.slice(2)];
    assert.deepEqual(parseRows(stretch(input.split("\n")).join("\n"), options), stretch(expect));
  }
}
