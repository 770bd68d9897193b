import { append } from "../append.js";
import { goQuote } from "../go-strings.js";
import type { BranchNode, ItemNode, ListNode, TemplateNode, Tree } from "./nodes.js";
import { settingsOf, type TemplateOptions } from "./options.js";
import { PipelineParser } from "./pipeline.js";
import { Reader } from "./reader.js";
import { Scope } from "./scope.js";
import { isEmptyTree, makeTree } from "./tree.js";

/** The top level, or the body of a `define` or `block`. */
interface TreeFrame {
  readonly kind: "top" | "define" | "block";
  readonly list: ListNode;
  readonly name: string;
  readonly scope: Scope;
  /** Where the right delimiter before the body starts. */
  readonly headerEnd: number;
  readonly inRange: false;
}

/** The body or the else list of an `if`, `range` or `with`. */
interface BranchFrame {
  readonly kind: "if" | "range" | "with";
  list: ListNode;
  readonly node: BranchNode;
  readonly scope: Scope;
  readonly outerVariables: number;
  /** Opened by `else if` or `else with`, so its `end` also closes the frame below. */
  readonly isChained: boolean;
  inRange: boolean;
}

type Frame = TreeFrame | BranchFrame;

const BRANCH_TYPES = { if: "If", range: "Range", with: "With" } as const;

/** A list takes its position from the first token that is read in it. */
const UNPLACED = -1;

function emptyList(pos = UNPLACED): ListNode {
  return { type: "List", pos, nodes: [] };
}

/** Reads the structure of a text: its lists, branches and trees. Open blocks are a stack of frames, not of calls. */
class Parser {
  private readonly reader: Reader;
  private readonly pipelines: PipelineParser;
  private readonly trees = new Map<string, Tree>();
  private readonly namesWithContent = new Set<string>();
  private readonly outerFrames: Frame[] = [];
  private frame: Frame;

  constructor(reader: Reader) {
    this.reader = reader;
    this.pipelines = new PipelineParser(reader);
    const { scope } = this.pipelines;
    this.frame = { kind: "top", list: emptyList(), name: reader.settings.name, scope, headerEnd: 0, inRange: false };
  }

  parse(): Map<string, Tree> {
    const { reader } = this;
    for (;;) {
      const kind = reader.advance();
      const { frame } = this;
      const pos = reader.start;
      if (frame.list.pos === UNPLACED) frame.list.pos = pos;
      if (kind === "leftDelim") this.action();
      else if (kind === "text") this.add({ type: "Text", pos, text: reader.text });
      else if (kind === "comment") this.add({ type: "Comment", pos, text: reader.text });
      else if (kind !== "eof") reader.rejectToken("input");
      else if (frame.kind !== "top") reader.reject("unexpected-end", "unexpected EOF");
      else return this.register(frame);
    }
  }

  /** Reads an action up to its right delimiter. The left one is already read. */
  private action(): void {
    const { reader } = this;
    const { start } = reader;
    reader.actionStart = start;
    const keyword = reader.advancePastSpace() === "keyword" ? reader.word : "";
    switch (keyword) {
      case "if":
      case "range":
      case "with":
        this.openBranch(keyword, false);
        // Go counts this action as unfinished until the next one starts.
        return;
      case "end":
        this.end(start);
        break;
      case "else":
        this.else(start);
        break;
      case "define":
        this.define();
        break;
      case "template":
      case "block":
        this.call(keyword);
        break;
      case "break":
      case "continue":
        this.loopExit(keyword);
        break;
      default: {
        const pipe = this.pipelines.parse("command");
        this.add({ type: "Action", pos: pipe.pos, line: pipe.line, pipe });
      }
    }
    reader.actionStart = -1;
  }

  private openBranch(kind: BranchFrame["kind"], isChained: boolean): void {
    const { scope, inRange } = this.frame;
    const outerVariables = scope.size;
    this.reader.advancePastSpace();
    const pipe = this.pipelines.parse(kind);
    const list = emptyList();
    const node: BranchNode = { type: BRANCH_TYPES[kind], pos: pipe.pos, line: pipe.line, pipe, list };
    this.add(node);
    this.enter({ kind, list, node, scope, outerVariables, isChained, inRange: inRange || kind === "range" });
  }

  private else(start: number): void {
    const { reader, frame } = this;
    const next = reader.advancePastSpace() === "keyword" ? reader.word : "";
    const isChained = next === "if" || next === "with";
    if (!isChained && reader.kind !== "rightDelim") reader.rejectToken("else");
    if (!("node" in frame) || frame.node.elseList) this.rejectElse(start);
    if (isChained && next !== frame.kind) reader.rejectToken("input");
    frame.list = emptyList(isChained ? reader.start : UNPLACED);
    frame.node.elseList = frame.list;
    frame.inRange = this.outerFrames[this.outerFrames.length - 1].inRange;
    reader.actionStart = -1;
    if (isChained) this.openBranch(next, true);
  }

  private rejectElse(start: number): never {
    const { reader, frame } = this;
    const action = this.spell("else");
    if ("node" in frame) return reader.reject("unexpected-token", `expected end; found ${action}`, start);
    const where = frame.kind === "top" ? "" : ` in ${frame.kind} clause`;
    const lastRead = frame.kind === "block" ? frame.headerEnd : reader.start;
    return reader.reject("unexpected-token", `unexpected ${action}${where}`, start, lastRead);
  }

  private end(start: number): void {
    this.expectClosing("end");
    if (this.frame.kind === "top") this.reader.reject("unexpected-token", `unexpected ${this.spell("end")}`, start);
    let closed: Frame;
    do {
      closed = this.frame;
      this.frame = this.outerFrames.pop() as Frame;
      if ("node" in closed) closed.scope.restore(closed.outerVariables);
      else this.register(closed);
    } while ("node" in closed && closed.isChained);
    this.pipelines.scope = this.frame.scope;
  }

  private define(): void {
    if (this.frame.kind !== "top") this.reader.rejectToken("command");
    this.reader.actionStart = -1;
    const name = this.readName("define clause");
    this.expectClosing("define clause");
    this.openTree("define", name);
  }

  private call(keyword: "template" | "block"): void {
    const { reader } = this;
    const context = `${keyword} clause`;
    const name = this.readName(context);
    const node: TemplateNode = { type: "Template", pos: reader.start, line: reader.lines.lineAt(reader.start), name };
    if (reader.advancePastSpace() !== "rightDelim" || keyword === "block") node.pipe = this.pipelines.parse(context);
    this.add(node);
    if (keyword === "block") this.openTree(keyword, name);
  }

  private loopExit(keyword: "break" | "continue"): void {
    const { reader, frame } = this;
    const pos = reader.start;
    this.expectClosing(`{{${keyword}}}`);
    if (!frame.inRange) reader.reject("outside-range", `{{${keyword}}} outside {{range}}`, pos);
    this.add({ type: keyword === "break" ? "Break" : "Continue", pos, line: reader.lines.lineAt(pos) });
  }

  private openTree(kind: TreeFrame["kind"], name: string): void {
    this.enter({ kind, list: emptyList(), name, scope: new Scope(), headerEnd: this.reader.start, inRange: false });
  }

  private add(node: ItemNode): void {
    const { list } = this.frame;
    list.nodes = append(list.nodes, node);
  }

  private enter(frame: Frame): void {
    this.outerFrames.push(this.frame);
    this.frame = frame;
    this.pipelines.scope = frame.scope;
  }

  private register({ name, list: root }: TreeFrame): Map<string, Tree> {
    const { reader, namesWithContent } = this;
    const { name: parseName, left, right } = reader.settings;
    const isEmpty = isEmptyTree(root);
    if (!namesWithContent.has(name)) {
      if (!isEmpty) namesWithContent.add(name);
      this.trees.set(name, makeTree({ name, parseName, left, right }, root, reader.source));
    } else if (!isEmpty) {
      reader.reject("duplicate-template", `template: multiple definition of template ${goQuote(name)}`);
    }
    return this.trees;
  }

  private readName(context: string): string {
    const { reader } = this;
    const kind = reader.advancePastSpace();
    return kind === "string" || kind === "rawString" ? reader.stringValue(reader.text) : reader.rejectToken(context);
  }

  private expectClosing(context: string): void {
    if (this.reader.advancePastSpace() !== "rightDelim") this.reader.rejectToken(context);
  }

  private spell(keyword: string): string {
    const { left, right } = this.reader.settings;
    return left + keyword + right;
  }
}

/**
 * Parses a Go template. Gives the top-level tree under `name`, and a tree for each `define` and `block`.
 *
 * @example
 * const trees = parseTemplate('{{define "row"}}{{.Name}}{{end}}', { name: "page" });
 * [...trees.keys()]; // ["row", "page"]
 * @throws {ParseError} at the first fault, with Go's own `message`.
 */
export function parseTemplate(text: string, options: TemplateOptions = {}): Map<string, Tree> {
  return new Parser(new Reader(text, settingsOf(options))).parse();
}
