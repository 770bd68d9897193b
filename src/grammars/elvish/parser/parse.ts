import { fillChunk } from "./commands.js";
import { ElvishError, LightError } from "./errors.js";
import { toJson } from "./json.js";
import { FULL_ERRORS, LARGE_SOURCE, MAX_LENGTH } from "./limits.js";
import { NONE } from "./node-stack.js";
import type { Tree } from "./nodes.js";
import { type Draft, Reader } from "./reader.js";

/** What `parseElvish` gives. */
export interface ParseResult {
  readonly tree: Tree;
  /** In the order found; empty if the source is valid. */
  readonly errors: readonly ElvishError[];
}

/**
 * Parses Elvish 0.21 source. Broken input still gives a tree, with every error beside it.
 *
 * @example
 * parseElvish("echo (ls").errors[0].problem; // "should be ')'"
 * @throws {ParseError} `too-deep` past 256 levels of brackets, `too-large` past 16,777,216 code units or
 * 12,000,000 nodes, and `too-many-errors` past 1,000,000 errors.
 */
export function parseElvish(source: string): ParseResult {
  if (typeof source !== "string") throw new TypeError(`source must be a string, not ${typeof source}`);
  const isLarge = source.length > LARGE_SOURCE;
  if (isLarge) checkLimits(source);
  const reader = new Reader(source, isLarge ? "folded" : "all");
  const tree = parseTree(reader, source);
  const errors = reader.faults.map(({ code, from, to }, count) =>
    count < FULL_ERRORS
      ? new ElvishError(code, reader.placeAt(from), to, source)
      : new LightError(code, reader.positionAt(from), to, source),
  );
  return { tree, errors };
}

/** Parses without keeping a node, so that a refusal comes before the memory is spent. */
function checkLimits(source: string): void {
  const reader = new Reader(source, "nothing");
  if (source.length > MAX_LENGTH) {
    reader.fail("too-large", `the source is longer than ${MAX_LENGTH} characters`, "split it into modules", 0);
  }
  parseTree(reader, source);
}

function parseTree(reader: Reader, source: string): Tree {
  const tree: Draft<Tree> = {
    type: "Chunk",
    from: 0,
    to: 0,
    parent: undefined,
    children: NONE,
    pipelines: NONE,
    source,
  };
  fillChunk(reader, tree);
  if (!reader.done) reader.report("unexpected-char");
  return Object.defineProperty(tree, "toJSON", { value: treeToJson });
}

function treeToJson(this: Tree): unknown {
  return toJson(this);
}
