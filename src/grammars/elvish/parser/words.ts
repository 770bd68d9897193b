// The rules for compounds, indices and pairs.
import { Char, type Context, KEY, NORMAL, WHITESPACE } from "./chars.js";
import { foldIfPlain } from "./folded-word.js";
import { NONE } from "./node-stack.js";
import type { ArrayNode, Compound, Indexing, MapPair, Node } from "./nodes.js";
import { leaf, parsePrimary } from "./primaries.js";
import { type Draft, PENDING, type Reader } from "./reader.js";

/** Gives an empty compound if no word comes next. */
export function parseCompound(reader: Reader, parent: Node, context: Context): Compound {
  const firstChild = reader.children.size;
  const compound: Draft<Compound> = {
    type: "Compound",
    from: reader.offset,
    to: 0,
    parent,
    children: NONE,
    indexings: NONE,
  };
  if (reader.peek() === Char.Tilde) reader.child(parseTilde(reader, compound));
  while (context.wordStart.has(reader.peek())) reader.child(parseIndexing(reader, compound, context));
  compound.indexings = reader.children.takeFrom(firstChild);
  compound.children = compound.indexings;
  compound.to = reader.offset;
  return reader.keeping === "folded" ? foldIfPlain(compound) : compound;
}

function draftIndexing(parent: Compound, from: number): Draft<Indexing> {
  return { type: "Indexing", from, to: 0, parent, children: NONE, head: PENDING, indices: NONE };
}

function onlyChild(reader: Reader, node: Node): Node[] {
  reader.countNode();
  return [node];
}

function parseTilde(reader: Reader, parent: Compound): Indexing {
  const indexing = draftIndexing(parent, reader.offset);
  reader.next();
  indexing.head = leaf(reader, indexing, "Tilde", "~");
  indexing.children = onlyChild(reader, indexing.head);
  indexing.to = reader.offset;
  return indexing;
}

function parseIndexing(reader: Reader, parent: Compound, context: Context): Indexing {
  const indexing = draftIndexing(parent, reader.offset);
  indexing.head = parsePrimary(reader, indexing, context);
  if (reader.peek() === Char.OpenBracket) parseIndices(reader, indexing);
  else indexing.children = onlyChild(reader, indexing.head);
  indexing.to = reader.offset;
  return indexing;
}

function parseIndices(reader: Reader, indexing: Draft<Indexing>): void {
  const firstChild = reader.children.size;
  reader.child(indexing.head);
  while (reader.peek() === Char.OpenBracket) {
    reader.open(indexing, 1);
    const char = reader.peek();
    if (!NORMAL.wordStart.has(char) && !WHITESPACE.has(char) && char !== Char.CloseBracket) reader.report("bad-index");
    indexing.indices = reader.items.withItem(indexing.indices, reader.child(parseArray(reader, indexing)));
    if (!reader.close(indexing, Char.CloseBracket, "unclosed-bracket")) break;
  }
  indexing.children = reader.children.takeFrom(firstChild);
}

function parseArray(reader: Reader, parent: Indexing): ArrayNode {
  const firstChild = reader.children.size;
  const firstItem = reader.items.size;
  const array: Draft<ArrayNode> = {
    type: "Array",
    from: reader.offset,
    to: 0,
    parent,
    children: NONE,
    compounds: NONE,
  };
  reader.multilineGap(array);
  while (NORMAL.wordStart.has(reader.peek())) {
    reader.items.push(reader.child(parseCompound(reader, array, NORMAL)));
    reader.multilineGap(array);
  }
  array.compounds = reader.items.takeFrom(firstItem);
  array.children = reader.children.takeFromOrShare(firstChild, array.compounds);
  array.to = reader.offset;
  return array;
}

/** A `&` comes next. */
export function parseMapPair(reader: Reader, parent: Node): MapPair {
  const firstChild = reader.children.size;
  const pair: Draft<MapPair> = {
    type: "MapPair",
    from: reader.offset,
    to: 0,
    parent,
    children: NONE,
    key: PENDING,
    value: undefined,
  };
  reader.acceptSep(pair, Char.Ampersand);
  pair.key = reader.child(parseCompound(reader, pair, KEY));
  if (pair.key.indexings.length === 0) reader.report("missing-key");
  if (reader.acceptSep(pair, Char.Equals)) {
    reader.multilineGap(pair);
    pair.value = reader.child(parseCompound(reader, pair, NORMAL));
  }
  pair.children = reader.children.takeFrom(firstChild);
  pair.to = reader.offset;
  return pair;
}
