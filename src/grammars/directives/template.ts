import { quoted } from "../../errors/printable.js";
import { append } from "../append.js";
import { type Directive, readDirective } from "./directive.js";
import type { BranchNode, ConditionNode, PartNode, SectionNode, SequenceNode } from "./nodes.js";
import { type DirectiveErrorCode, type DirectiveToken, Tokens } from "./tokens.js";

const MAX_OPEN_BLOCKS = 10_000;
const OPENERS = "if, unless, cycle, once or shuffle";

interface Keyed extends Directive {
  readonly key: DirectiveToken;
}

interface OpenBlock {
  readonly node: ConditionNode | SequenceNode;
  readonly opener: Keyed;
  readonly outerSection: SectionNode;
}

function emptySection(start: number): SectionNode {
  return { type: "Section", start, end: start, parts: [] };
}

function makeBranch({ open, expression: test, end }: Keyed, key: BranchNode["key"]): BranchNode {
  const { start } = open;
  const body = emptySection(end);
  return test ? { type: "Branch", start, end, key, test, body } : { type: "Branch", start, end, key, body };
}

/** Builds conditions and sequences from their keys. Open blocks are a stack of its own, not of calls. */
class BlockBuilder {
  private readonly tokens: Tokens;
  private readonly blocks: OpenBlock[] = [];
  private section = emptySection(0);

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  build(): SectionNode {
    const { tokens } = this;
    while (!tokens.done) {
      const text = tokens.match("text");
      if (text) this.addPart({ type: "Text", start: text.start, end: text.end, text: text.text });
      else this.add(readDirective(tokens));
    }
    const unclosed = this.blocks.pop()?.opener;
    if (unclosed) tokens.fail("syntax", `${quoted(unclosed.key.text)} is never closed`, "add {end}", unclosed.open);
    return this.section;
  }

  private add(directive: Directive): void {
    const { open, key, expression, end } = directive;
    if (key) this.obey(directive as Keyed);
    else if (expression) this.addPart({ type: "Output", start: open.start, end, expression });
  }

  private addPart(part: PartNode): void {
    this.section.parts = append(this.section.parts, part);
  }

  private obey(directive: Keyed): void {
    const { open, key, end } = directive;
    const { start } = open;
    const block = this.blocks.at(-1)?.node;
    if (key.text === "if" || key.text === "unless") {
      this.requireTest(directive);
      const branch = makeBranch(directive, key.text);
      this.open({ type: "Condition", start, end, branches: [branch] }, directive, branch.body);
    } else if (key.text === "cycle" || key.text === "once" || key.text === "shuffle") {
      this.forbidExpression(directive);
      const first = emptySection(end);
      this.open({ type: "Sequence", start, end, key: key.text, alternatives: [first] }, directive, first);
    } else if (block === undefined) {
      this.rejectKey(key, "outside a block", OPENERS);
    } else if (block.type === "Condition") {
      this.continueCondition(block, directive);
    } else {
      this.continueSequence(block, directive);
    }
  }

  private continueCondition(condition: ConditionNode, directive: Keyed): void {
    const { key } = directive;
    const { branches } = condition;
    const last = branches[branches.length - 1];
    last.end = directive.open.start;
    if (key.text === "end") {
      this.forbidExpression(directive, "syntax");
      this.close(directive);
      return;
    }
    if (!last.test) this.rejectKey(key, "after the last branch", `end, ${OPENERS}`);
    if (key.text === "elseIf" || key.text === "otherwiseIf") this.requireTest(directive);
    else if (key.text === "else" || key.text === "otherwise") this.forbidExpression(directive);
    else this.rejectKey(key, "in a condition", `elseIf, otherwiseIf, else, otherwise, end, ${OPENERS}`);
    const branch = makeBranch(directive, key.text);
    condition.branches = append(branches, branch);
    this.moveTo(branch.body, directive);
  }

  private continueSequence(sequence: SequenceNode, directive: Keyed): void {
    const { key } = directive;
    this.forbidExpression(directive);
    if (key.text === "or") {
      this.moveTo(emptySection(directive.end), directive);
      sequence.alternatives = append(sequence.alternatives, this.section);
    } else if (key.text === "end") {
      this.close(directive);
    } else {
      this.rejectKey(key, "in a sequence", `or, end, ${OPENERS}`);
    }
  }

  private open(node: OpenBlock["node"], opener: Keyed, first: SectionNode): void {
    if (this.blocks.push({ node, opener, outerSection: this.section }) > MAX_OPEN_BLOCKS) {
      this.tokens.fail("too-deep", `blocks nest deeper than ${MAX_OPEN_BLOCKS} levels`, "close some", opener.open);
    }
    this.addPart(node);
    this.section = first;
  }

  private close(directive: Keyed): void {
    const { node, outerSection } = this.blocks.pop() as OpenBlock;
    node.end = directive.end;
    this.moveTo(outerSection, directive);
  }

  private moveTo(section: SectionNode, directive: Keyed): void {
    this.section.end = directive.open.start;
    this.section = section;
  }

  private requireTest({ key, expression }: Keyed): void {
    if (expression) return;
    this.tokens.fail("expected-expression", `${quoted(key.text)} has no test`, `write {${key.text} .value}`, key);
  }

  private forbidExpression({ key, expression }: Keyed, code: DirectiveErrorCode = "unexpected-expression"): void {
    if (expression) this.tokens.fail(code, `${quoted(key.text)} takes no expression here`, "remove it", key);
  }

  private rejectKey(key: DirectiveToken, where: string, allowed: string): never {
    const remedy = `use ${allowed}; a variable starts with a dot, and the name of a call ends in a colon`;
    return this.tokens.fail("unknown-key", `${quoted(key.text)} is not a key ${where}`, remedy, key);
  }
}

/**
 * Parses a template of text and `{…}` directives into its syntax tree.
 *
 * @example
 * printPostfix(parseDirectives("{if .a}x{end}")); // 'a "x" IfStatement/2'
 * @throws {ParseError} at the first fault.
 */
export function parseDirectives(text: string): SectionNode {
  const root = new BlockBuilder(new Tokens(text, "template")).build();
  root.end = text.length;
  return root;
}
