import { append } from "../append.js";
import { goQuote } from "../go-strings.js";
import type { ChainNode, FieldNode, OperandNode, PipeNode, VariableNode } from "./nodes.js";
import { readCharacter, readComplex, readNumber } from "./numbers.js";
import { printTemplate } from "./print.js";
import type { Reader } from "./reader.js";
import { Scope } from "./scope.js";
import { stringNode } from "./strings.js";

const MAX_OPEN_PARENS = 10_000;
const IN_PARENS = "parenthesized pipeline";

/** What the pipeline being read ends in so far. */
const enum After {
  /** Its start or a `|`: a command is due. */
  Start,
  Operand,
  Space,
}

function isLiteral({ type }: OperandNode): boolean {
  return type === "Bool" || type === "Dot" || type === "Nil" || type === "Number" || type === "String";
}

/** Reads pipelines. It does not recurse, since Go allows deeper parentheses than a JavaScript stack does. */
export class PipelineParser {
  scope = new Scope();
  private readonly reader: Reader;
  /** The pipelines around the one being read. Each ends in the operand that is open. */
  private readonly enclosing: PipeNode[] = [];
  private after = After.Start;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  /** Reads from the pipeline's first token, which is already read and no space, to the right delimiter. */
  parse(context: string): PipeNode {
    const { reader, enclosing } = this;
    let pipe = this.open(context);
    for (;;) {
      const { kind, start } = reader;
      const where = enclosing.length > 0 ? IN_PARENS : context;
      if (kind === "space") {
        if (this.after === After.Operand) this.after = After.Space;
        reader.advance();
      } else if (kind === "rightDelim") {
        this.check(pipe, where);
        return pipe;
      } else if (kind === "rightParen") {
        this.check(pipe, where);
        pipe = this.closeParens(pipe);
      } else if (kind === "pipe" && this.after !== After.Start) {
        this.after = After.Start;
        reader.advance();
      } else if (this.after === After.Operand) {
        reader.rejectToken("operand");
      } else if (kind === "leftParen") {
        pipe = this.openParens(pipe);
      } else {
        this.add(pipe, this.after, start, this.operand(this.after === After.Start ? where : "operand"));
        this.after = After.Operand;
      }
    }
  }

  private add(pipe: PipeNode, after: After, pos: number, operand: OperandNode): void {
    if (after === After.Start) {
      pipe.cmds = append(pipe.cmds, { type: "Command", pos, args: [operand] });
    } else {
      const command = pipe.cmds[pipe.cmds.length - 1];
      command.args = append(command.args, operand);
    }
  }

  private open(context: string): PipeNode {
    const { start, lines, kind } = this.reader;
    const pipe: PipeNode = { type: "Pipe", pos: start, line: lines.lineAt(start), cmds: [] };
    this.after = After.Start;
    if (kind === "variable") this.leadingVariable(pipe, context);
    return pipe;
  }

  /** Only the token after a leading variable says whether it is declared or used. */
  private leadingVariable(pipe: PipeNode, context: string): void {
    const { reader } = this;
    const variable: VariableNode = { type: "Variable", pos: reader.start, ident: [reader.text] };
    const end = reader.offset;
    const kind = reader.advancePastSpace();
    const isListed = kind === "char" && reader.text === ",";
    if (kind !== "declare" && kind !== "assign" && !isListed) {
      this.checkDeclared(variable);
      this.after = reader.start > end ? After.Space : After.Operand;
      this.add(pipe, After.Start, variable.pos, this.after === After.Space ? variable : this.withFields(variable));
      return;
    }
    if (isListed && (context !== "range" || pipe.decl)) {
      reader.reject("bad-declaration", `too many declarations in ${context}`);
    }
    if (kind === "assign") pipe.isAssign = true;
    pipe.decl = pipe.decl ? [pipe.decl[0], variable] : [variable];
    this.scope.declare(variable.ident[0]);
    const next = reader.advancePastSpace();
    if (!isListed || next === "rightDelim") return;
    if (next !== "variable") reader.reject("bad-declaration", "range can only initialize variables");
    this.leadingVariable(pipe, context);
  }

  private openParens(outer: PipeNode): PipeNode {
    const { reader, after } = this;
    const { start } = reader;
    if (this.enclosing.push(outer) > MAX_OPEN_PARENS) reader.reject("too-deep", "max expression depth exceeded");
    reader.advancePastSpace();
    const inner = this.open(IN_PARENS);
    this.add(outer, after, start, inner);
    return inner;
  }

  private closeParens(inner: PipeNode): PipeNode {
    const outer = this.enclosing.pop() as PipeNode;
    const { args } = outer.cmds[outer.cmds.length - 1];
    if (this.reader.advance() === "field") args[args.length - 1] = this.chain(inner);
    this.after = After.Operand;
    return outer;
  }

  private check({ cmds }: PipeNode, context: string): void {
    if (cmds.length === 0) this.reader.reject("missing-value", `missing value for ${context}`);
    for (let stage = 1; stage < cmds.length; stage++) {
      if (!isLiteral(cmds[stage].args[0])) continue;
      this.reader.reject("not-executable", `non executable command in pipeline stage ${stage + 1}`, cmds[stage].pos);
    }
  }

  /** Reads a term and its fields, and then the token after them. */
  private operand(where: string): OperandNode {
    const { reader } = this;
    const term = this.term(where);
    if (reader.advance() !== "field") return term;
    if (term.type === "Field" || term.type === "Variable") return this.withFields(term);
    if (term.type === "Identifier") return this.chain(term);
    const firstDot = reader.start;
    this.readFields([]);
    return reader.reject("unexpected-token", `unexpected . after term ${goQuote(printTemplate(term))}`, firstDot);
  }

  private term(where: string): OperandNode {
    const { reader } = this;
    const { kind, start: pos } = reader;
    switch (kind) {
      case "field":
        return { type: "Field", pos, ident: [reader.slice(pos + 1)] };
      case "identifier":
        if (!reader.settings.skipFuncCheck && !reader.settings.funcs.has(reader.word)) {
          reader.reject("undefined-function", `function ${goQuote(reader.word)} not defined`);
        }
        return { type: "Identifier", pos, ident: reader.word };
      case "string":
      case "rawString": {
        const { text } = reader;
        return stringNode(pos, text, reader.stringValue(text));
      }
      case "variable":
        return this.checkDeclared({ type: "Variable", pos, ident: [reader.text] });
      case "dot":
        return { type: "Dot", pos };
      case "nil":
        return { type: "Nil", pos };
      case "bool":
        return { type: "Bool", pos, value: reader.word === "true" };
      case "number":
      case "complex":
      case "charConstant": {
        const read = kind === "number" ? readNumber : kind === "complex" ? readComplex : readCharacter;
        const reading = read(pos, reader.text);
        return typeof reading === "string" ? reader.reject("bad-number", reading) : reading;
      }
      default:
        return reader.rejectToken(where);
    }
  }

  private checkDeclared(variable: VariableNode): VariableNode {
    const name = variable.ident[0];
    if (this.scope.has(name)) return variable;
    return this.reader.reject("undefined-variable", `undefined variable ${goQuote(name)}`, variable.pos);
  }

  private withFields<Named extends FieldNode | VariableNode>(node: Named): Named {
    if (this.reader.kind === "field") node.pos = this.reader.start;
    node.ident = this.readFields(node.ident);
    return node;
  }

  private chain(node: ChainNode["node"]): ChainNode {
    return { type: "Chain", pos: this.reader.start, node, field: this.readFields([]) };
  }

  private readFields(first: string[]): string[] {
    const { reader } = this;
    let names = first;
    for (; reader.kind === "field"; reader.advance()) names = append(names, reader.slice(reader.start + 1));
    return names;
  }
}
