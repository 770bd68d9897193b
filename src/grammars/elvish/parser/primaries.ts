// The rules for primaries. A primary starts where its indexing does.
import { BRACED, Char, type Context, KEY, NAME, NORMAL, WHITESPACE } from "./chars.js";
import { parseChunk } from "./commands.js";
import { NONE } from "./node-stack.js";
import type {
  BracedPrimary,
  CapturePrimary,
  CollectionPrimary,
  Indexing,
  LambdaPrimary,
  Primary,
  TextPrimary,
} from "./nodes.js";
import { type Draft, PENDING, type Reader } from "./reader.js";
import { readDoubleQuoted, readSingleQuoted } from "./strings.js";
import { parseCompound, parseMapPair } from "./words.js";

/** A word start of `context` comes next. */
export function parsePrimary(reader: Reader, parent: Indexing, context: Context): Primary {
  reader.ignore();
  if (reader.acceptRun(context.bareword) > 0) return leaf(reader, parent, "Bareword", reader.text);
  switch (reader.peek()) {
    case Char.Dollar:
      return parseVariable(reader, parent);
    case Char.SingleQuote:
      return parseSingleQuoted(reader, parent, "SingleQuoted");
    case Char.DoubleQuote:
      return parseDoubleQuoted(reader, parent, "DoubleQuoted");
    case Char.OpenParen:
      return parseCapture(reader, parent, "OutputCapture");
    case Char.OpenBracket:
      return parseCollection(reader, parent);
    case Char.OpenBrace:
      return beginsLambda(reader.peekAt(1)) ? parseLambda(reader, parent) : parseBraced(reader, parent);
    default:
      return reader.seesLiteral("?(")
        ? parseCapture(reader, parent, "ExceptionCapture")
        : parseWildcard(reader, parent);
  }
}

/** Makes a primary of all that its indexing has consumed. */
export function leaf(reader: Reader, parent: Indexing, kind: TextPrimary["kind"], value: string): TextPrimary {
  return { type: "Primary", from: parent.from, to: reader.offset, parent, children: NONE, kind, value };
}

function parseVariable(reader: Reader, parent: Indexing): TextPrimary {
  reader.next();
  const char = reader.peek();
  if (char === Char.SingleQuote) return parseSingleQuoted(reader, parent, "Variable");
  if (char === Char.DoubleQuote) return parseDoubleQuoted(reader, parent, "Variable");
  reader.ignore();
  reader.accept(Char.At);
  reader.acceptRun(NAME);
  if (reader.offset === reader.start) reader.report("missing-variable-name");
  return leaf(reader, parent, "Variable", reader.text);
}

function parseSingleQuoted(reader: Reader, parent: Indexing, kind: "SingleQuoted" | "Variable"): TextPrimary {
  reader.next();
  return leaf(reader, parent, kind, readSingleQuoted(reader));
}

function parseDoubleQuoted(reader: Reader, parent: Indexing, kind: "DoubleQuoted" | "Variable"): TextPrimary {
  reader.next();
  const { value, bytes } = readDoubleQuoted(reader);
  const primary = leaf(reader, parent, kind, value);
  return bytes === undefined ? primary : { ...primary, bytes };
}

function parseWildcard(reader: Reader, parent: Indexing): TextPrimary {
  if (!reader.accept(Char.Question)) reader.acceptRun(Char.Star);
  return leaf(reader, parent, "Wildcard", reader.text);
}

function parseCapture(reader: Reader, parent: Indexing, kind: CapturePrimary["kind"]): CapturePrimary {
  const firstChild = reader.children.size;
  const capture: Draft<CapturePrimary> = {
    type: "Primary",
    from: parent.from,
    to: 0,
    parent,
    children: NONE,
    kind,
    chunk: PENDING,
  };
  reader.open(capture, kind === "OutputCapture" ? 1 : 2);
  capture.chunk = reader.child(parseChunk(reader, capture));
  reader.close(capture, Char.CloseParen, "unclosed-capture");
  capture.children = reader.children.takeFrom(firstChild);
  capture.to = reader.offset;
  return capture;
}

function parseCollection(reader: Reader, parent: Indexing): CollectionPrimary {
  const firstChild = reader.children.size;
  const collection: Draft<CollectionPrimary> = {
    type: "Primary",
    from: parent.from,
    to: 0,
    parent,
    children: NONE,
    kind: "List",
    elements: NONE,
    mapPairs: NONE,
  };
  reader.open(collection, 1);
  parseItems(reader, collection);
  const hasLoneAmpersand = reader.acceptSep(collection, Char.Ampersand);
  if (hasLoneAmpersand) reader.multilineGap(collection);
  reader.close(collection, Char.CloseBracket, "unclosed-bracket");
  if (hasLoneAmpersand || collection.mapPairs.length > 0) {
    collection.kind = "Map";
    if (collection.elements.length > 0) reader.report("mixed-list-and-map");
  }
  collection.children = reader.children.takeFrom(firstChild);
  collection.to = reader.offset;
  return collection;
}

/** Parses elements and pairs, and the gaps around them. Only among a lambda's parameters may a pair lack its key. */
function parseItems(reader: Reader, owner: Draft<CollectionPrimary | LambdaPrimary>): void {
  const firstItem = reader.items.size;
  for (;;) {
    reader.multilineGap(owner);
    const char = reader.peek();
    if (NORMAL.wordStart.has(char)) {
      reader.items.push(reader.child(parseCompound(reader, owner, NORMAL)));
    } else if (char === Char.Ampersand && (owner.kind === "Lambda" || KEY.wordStart.has(reader.peekAt(1)))) {
      owner.mapPairs = reader.items.withItem(owner.mapPairs, reader.child(parseMapPair(reader, owner)));
    } else {
      break;
    }
  }
  owner.elements = reader.items.takeFrom(firstItem);
}

function beginsLambda(afterBrace: number): boolean {
  return WHITESPACE.has(afterBrace) || afterBrace === Char.Pipe || afterBrace === Char.Semicolon;
}

function parseLambda(reader: Reader, parent: Indexing): LambdaPrimary {
  const firstChild = reader.children.size;
  const lambda: Draft<LambdaPrimary> = {
    type: "Primary",
    from: parent.from,
    to: 0,
    parent,
    children: NONE,
    kind: "Lambda",
    elements: NONE,
    mapPairs: NONE,
    chunk: PENDING,
  };
  reader.open(lambda, 1);
  reader.multilineGap(lambda);
  if (reader.acceptSep(lambda, Char.Pipe)) {
    parseItems(reader, lambda);
    if (!reader.acceptSep(lambda, Char.Pipe)) reader.report("unclosed-parameters");
  }
  lambda.chunk = reader.child(parseChunk(reader, lambda));
  reader.close(lambda, Char.CloseBrace, "unclosed-lambda");
  lambda.children = reader.children.takeFrom(firstChild);
  lambda.to = reader.offset;
  return lambda;
}

function parseBraced(reader: Reader, parent: Indexing): BracedPrimary {
  const firstChild = reader.children.size;
  const firstItem = reader.items.size;
  const primary: Draft<BracedPrimary> = {
    type: "Primary",
    from: parent.from,
    to: 0,
    parent,
    children: NONE,
    kind: "Braced",
    braced: NONE,
  };
  reader.open(primary, 1);
  for (;;) {
    reader.items.push(reader.child(parseCompound(reader, primary, BRACED)));
    const char = reader.peek();
    if (char !== Char.Comma && !WHITESPACE.has(char)) break;
    reader.multilineGap(primary);
    reader.acceptSep(primary, Char.Comma);
    reader.multilineGap(primary);
  }
  reader.close(primary, Char.CloseBrace, "unclosed-braces");
  primary.braced = reader.items.takeFrom(firstItem);
  primary.children = reader.children.takeFrom(firstChild);
  primary.to = reader.offset;
  return primary;
}
