import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { getKernel } from "../../src/engine/kernel.js";
import { DelimitedReader } from "../../src/split/delimited-reader.js";
import { seeded } from "../support/arbitraries.js";

test("finds what a plain search finds, across windows and changes of delimiters", () => {
  const piece = fc.oneof(
    fc.constantFrom(..."a,;\n→😀😁"),
    fc.nat(300).map((length) => "x".repeat(length)),
  );
  const sets = fc.array(fc.constantFrom(",", ";\n", "→😀", "😁,", ""), { minLength: 1 });
  const property = fc.property(fc.array(piece, { size: "large" }), sets, (pieces, delimiters) => {
    const chars = [...pieces.join("")];
    const reader = new DelimitedReader(chars.join(""));
    for (let at = 0, turn = 0; at <= chars.length; at++, turn++) {
      const set = delimiters[turn % delimiters.length];
      reader.removeDelimiters(reader.delimiters);
      reader.addDelimiters(set);
      const start = at;
      while (at < chars.length && ![...set].includes(chars[at])) at++;
      expect(reader.token()).toEqual({ text: chars.slice(start, at).join(""), delimiter: chars[at] ?? null });
    }
  });
  fc.assert(property, seeded(100));
});

test("does not rescan when the delimiters change for every token", () => {
  const text = "key=value;".repeat(20_000);
  const load = vi.spyOn(getKernel(), "load");
  const reader = new DelimitedReader(text, "=");
  while (!reader.done) {
    const { delimiter } = reader.token();
    reader.removeDelimiters(delimiter);
    reader.addDelimiters(delimiter === "=" ? ";" : "=");
  }
  expect(load.mock.calls.reduce((sum, [window]) => sum + window.length, 0)).toBeLessThan(3 * text.length);
  load.mockRestore();
});

test("has none of the original's defects", () => {
  const reader = new DelimitedReader("\\ab,😀😀c\n«d»«e", ",");
  expect(reader.tokenEscaped("\\")).toEqual({ text: "ab", delimiter: "," });
  reader.skip(2);
  expect([reader.position, reader.skipLine()]).toEqual([8, "«"]);
  expect(reader.readEnclosed("«", "»")).toEqual({ text: "d", delimiter: "»" });
  expect(reader.readEnclosed("«", "»")).toEqual({ text: "e", delimiter: null });
});
