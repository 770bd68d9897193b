import { type CharClass, EOF, Scanner } from "../../../lexer/index.js";
import { BLANK, Char, NEWLINE, WHITESPACE } from "./chars.js";
import type { ElvishErrorCode } from "./errors.js";
import { MAX_DEPTH, MAX_ERRORS, MAX_NODES } from "./limits.js";
import { ForgetfulStack, NONE, NodeStack } from "./node-stack.js";
import type { Node } from "./nodes.js";

export interface Fault {
  readonly code: ElvishErrorCode;
  readonly from: number;
  readonly to: number;
}

/** A node while its rule runs. It is made before its children, so that they can be made with their `parent`. */
export type Draft<Finished> = { -readonly [Field in keyof Finished]: Finished[Field] };

/** Stands in a draft's field until the rule has read that far. */
export const PENDING = undefined as never;

/** What a parse keeps: every node, all but the insides of plain words (see folded-word.ts), or nothing. */
export type Keeping = "all" | "folded" | "nothing";

/** The state of one parse. It reads what lies between the nodes: punctuation and gaps, which become `Sep` leaves. */
export class Reader extends Scanner {
  readonly faults: Fault[] = [];
  readonly keeping: Keeping;
  readonly children: NodeStack;
  /** For the one list field of each rule that is commonly long. */
  readonly items: NodeStack;
  private nodeCount = 1;

  constructor(source: string, keeping: Keeping) {
    super(source, { maxDepth: MAX_DEPTH });
    const Stack = keeping === "nothing" ? ForgetfulStack : NodeStack;
    this.keeping = keeping;
    this.children = new Stack();
    this.items = new Stack();
  }

  /** Notes an error, by default about the next character, and goes on. */
  report(code: ElvishErrorCode, from: number = this.offset, to: number = from + widthOf(this.peek())): void {
    if (this.faults.length === MAX_ERRORS) {
      const remedy = "check that it is Elvish, and correct it from this first error on";
      this.fail("too-many-errors", `the source has more than ${MAX_ERRORS} errors`, remedy, this.faults[0].from);
    }
    this.faults.push({ code, from, to });
  }

  /** Every node below the root is counted once, when it becomes a child. */
  countNode(): void {
    if (++this.nodeCount <= MAX_NODES) return;
    this.fail("too-large", `the tree has more than ${MAX_NODES} nodes`, "split the source into modules", this.offset);
  }

  /** Adds a node to the children of the rule in progress. */
  child<Child extends Node>(node: Child): Child {
    this.countNode();
    this.children.push(node);
    return node;
  }

  /** Makes a Sep of what was consumed since `from`. */
  sep(parent: Node, from: number): void {
    this.countNode();
    this.children.push({ type: "Sep", from, to: this.offset, parent, children: NONE });
  }

  /** Consumes `char` as a Sep if it comes next. */
  acceptSep(parent: Node, char: Char): boolean {
    if (!this.accept(char)) return false;
    this.sep(parent, this.offset - 1);
    return true;
  }

  /** Consumes an opening bracket of `length` characters, which comes next, and goes one level deeper. */
  open(parent: Node, length: number): void {
    const from = this.offset;
    this.enter();
    this.reset(from + length);
    this.sep(parent, from);
  }

  /** Ends the level that `open` began. Says whether the closing bracket was there. */
  close(parent: Node, bracket: Char, missing: ElvishErrorCode): boolean {
    this.leave();
    if (this.acceptSep(parent, bracket)) return true;
    this.report(missing);
    return false;
  }

  /** Consumes blanks, comments and continuations as one Sep. */
  gap(parent: Node): void {
    this.skip(parent, BLANK);
  }

  /** The same, and newlines too. */
  multilineGap(parent: Node): void {
    this.skip(parent, WHITESPACE);
  }

  private skip(parent: Node, spaces: CharClass): void {
    const from = this.offset;
    for (;;) {
      this.acceptRun(spaces);
      const char = this.peek();
      if (char === Char.Hash) this.exceptRun(NEWLINE);
      else if (char !== Char.Caret || !this.acceptContinuation()) break;
    }
    if (this.offset > from) this.sep(parent, from);
  }

  /** A `^` comes next. */
  private acceptContinuation(): boolean {
    const following = this.peekAt(1);
    if (following !== EOF && !NEWLINE.has(following)) return false;
    this.next();
    if (!this.acceptNewline()) this.report("unfinished-continuation");
    return true;
  }
}

function widthOf(char: number): number {
  if (char === EOF) return 0;
  return char > 0xffff ? 2 : 1;
}
