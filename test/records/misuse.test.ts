// Calls as a user of another library would write them.
import { expect, test } from "vitest";
import { formatRows, parseColumns, parseObjects, parseRows, split, streamRows } from "../../src/index.js";

test.each([
  ["a Blob", () => parseObjects(new Blob(["a"])), "streamObjects(file)), or parseObjects(await file.arrayBuffer())"],
  ["a Response", () => parseRows(new Response("a")), "streamRows("],
  ["a stream", () => parseColumns(new Blob(["a"]).stream()), "streamColumns("],
  ["a promise as an input", () => parseRows(Promise.resolve("a")), "not a promise; await it first"],
  ["a promise as a source", () => streamRows(Promise.resolve("a")), "not a promise; await it first"],
])("%s gets a TypeError that says what to write", (_, call, remedy) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(remedy);
});

test.each([
  ["dynamicTyping", 'types: "infer"'],
  ["transformHeader", "as header"],
  ["transform", "use process"],
  ["comments", "use comment"],
  ["quoteChar", "use quote"],
  ["escapeChar", "nothing for doubled quotes"],
  ["preview", "use maxRows"],
  ["skipFirstNLines", "use skipLines"],
  ["step", "for await"],
  ["complete", "for await"],
  ["download", "await fetch(url)"],
  ["worker", "runecut/worker"],
])("PapaParse's %s gets its counterpart", (name, remedy) => {
  expect(() => parseObjects("a", { [name]: true })).toThrow(new RegExp(`^unknown option "${name}"; `));
  expect(() => parseObjects("a", { [name]: true })).toThrow(remedy);
});

test("a counterpart is named only where the call has it", () => {
  expect(() => formatRows([], { quotes: true })).toThrow('quoting: "all"');
  expect(() => split("a", { preview: 1 })).toThrow("the options are");
  expect(() => parseRows("a", { constructor: 1 })).toThrow("the options are");
});
