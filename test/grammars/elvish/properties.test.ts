import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "vitest";
import {
  parseElvish,
  quote,
  quoteAs,
  quoteCommandName,
  quoteVariableName,
  sourceText,
  walk,
} from "../../../src/grammars/elvish/index.js";
import { readVectors } from "../../conformance/suite.js";

const check = (input, property) => fc.assert(fc.property(input, property), { seed: 21, numRuns: 1500 });

const piece = fc.constantFrom(..." \t\r\n;|&=,<>*?^#~$@'\"\\()[]{}abxuc07é😀", "a ", "?(", "{|", "{ ", "^\n", "&k=");
const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit));
const halfPair = fc.constantFrom("\ud83d", "\ude00");
const soup = fc.string({ unit: piece, maxLength: 30, size: "max" });
const anyText = fc.oneof(soup, fc.string({ unit: "binary" }), fc.string({ unit: fc.oneof(piece, anyUnit, halfPair) }));

const recorded = readVectors(new URL("../../vectors/elvish-parse.jsonl", import.meta.url)).map(({ input }) => input);
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.string({ unit: piece, maxLength: 2 }));
const mutated = fc.tuple(fc.constantFrom(...recorded), fc.array(edit, { maxLength: 3 })).map(([source, edits]) =>
  edits.reduce((text, [place, removed, added]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + removed);
  }, source),
);

function nodesInFields(node) {
  const { parent: _parent, children: _children, ...fields } = node;
  return Object.values(fields)
    .flat()
    .filter((value) => value?.type !== undefined);
}

function assertLossless(source) {
  const { tree, errors } = parseElvish(source);
  let leaves = "";
  walk(tree, (node, parent) => {
    assert.equal(node.parent, parent);
    if (node.children.length === 0) leaves += sourceText(node);
    else assert.equal(node.children.map(sourceText).join(""), sourceText(node));
    const named = nodesInFields(node);
    const others = node.children.filter((child) => !named.includes(child));
    assert.equal(named.length + others.length, node.children.length);
    assert(others.every(({ type, from, to }) => type === "Sep" && to > from));
  });
  const stoppedAt = errors.at(-1)?.code === "unexpected-char" ? errors.at(-1).from : source.length;
  assert.equal(leaves, source.slice(0, stoppedAt));
  for (const { from, to, partial } of errors) assert(to <= source.length && partial === (from === to));
}

test("random text gives a tree whose leaves are the source", () => check(anyText, assertLossless));

test("mutated source gives a tree whose leaves are the source", () => check(mutated, assertLossless));

/** The one primary that `text` parses to, after `before`. */
function primaryOf(before, text) {
  const { tree, errors } = parseElvish(before + text);
  assert.deepEqual(errors, []);
  const form = tree.pipelines[0].forms[0];
  const { head } = (form.args[0] ?? form.head).indexings[0];
  assert.equal(sourceText(head), text);
  return head;
}

test("a quoted string parses back to itself", () =>
  check(anyText, (value) => {
    for (const preferred of ["Bareword", "SingleQuoted", "DoubleQuoted"]) {
      const { text, kind } = quoteAs(value, preferred);
      const primary = primaryOf("put ", text);
      assert.deepEqual([primary.kind, primary.value], [kind, value]);
    }
    assert.equal(primaryOf("", quoteCommandName(value)).value, value);
    assert.equal(primaryOf("put ", `$${quoteVariableName(value)}`).value, value);
  }));

const someByte = fc.oneof(fc.nat(255), fc.constantFrom(0xc3, 0xa9, 0xef, 0xbb, 0xbf, 0xbd, 0xed, 0xf0, 0x9f, 0x80));

test("quoted bytes parse back to themselves", () =>
  check(fc.array(someByte), (bytes) => {
    const primary = primaryOf("put ", quote(Uint8Array.from(bytes)));
    assert.deepEqual([...(primary.bytes ?? new TextEncoder().encode(primary.value))], bytes);
  }));
