// A grammar -> the pattern kernel's tables.
import type { LoadableTable, Program } from "../../engine/kernel.js";
import { Size } from "../../engine/layout.js";
import { Head, OP_BITS, Op, Trait } from "../../engine/pattern-layout.js";
import { PATTERN_KERNEL } from "../../engine/pattern-scan.js";
import type { Expression, Grammar, Key } from "./grammar.js";

/** Writes one table. */
class Assembler {
  readonly words: number[] = [];
  /** In the order of their instructions, which is the same in both tables. */
  readonly literals: string[] = [];
  private readonly slots: Map<Key | undefined, number>;
  /** For each routine that is written, the operands of a call. */
  private readonly calls = new Map<Expression, number[]>();
  private readonly isWide: boolean;

  constructor({ columns, line, traits, escapes, log }: Grammar, isWide: boolean) {
    const { words } = this;
    const keys = columns.flat();
    this.isWide = isWide;
    this.slots = new Map(keys.map((key, slot) => [key, slot]));
    const orphanSlot = traits & Trait.JoinsLines ? this.slotOf(log?.orphans) : -1;
    words.push(columns.length, keys.length, traits, orphanSlot, 0, 0, 0);
    let slotEnd = 0;
    for (const { length } of columns) {
      slotEnd += length;
      words.push(slotEnd);
    }
    this.pointHere(Head.Joiners / 4);
    for (const { joiner = "" } of keys) words.push(this.unitsOf(joiner).length);
    if (escapes) {
      this.pointHere(Head.Escapes / 4);
      words.push(...Object.entries(escapes).flatMap(([char, replacement]) => [char.charCodeAt(0), replacement]), 0);
    }
    this.pointHere(Head.Code / 4);
    this.add(line);
  }

  private slotOf(key: Key | undefined): number {
    return this.slots.get(key) ?? -1;
  }

  private unitsOf(text: string): number[] {
    return this.isWide ? text.split("").map((unit) => unit.charCodeAt(0)) : [...new TextEncoder().encode(text)];
  }

  private pointHere(operand: number): void {
    this.words[operand] = 4 * this.words.length;
  }

  /** Gives the index of the operand, for `pointHere`. */
  private addJump(op: Op, target = 0): number {
    return this.words.push(op, target) - 1;
  }

  /** Adds `size` bytes, which start with `bytes` and go on with `filler`. */
  private addBytes(bytes: readonly number[], size: number, filler = 0): void {
    const padded = new Uint8Array(size).fill(filler);
    padded.set(bytes);
    this.words.push(...new Int32Array(padded.buffer));
  }

  private addText(text: string): void {
    const units = this.unitsOf(text);
    const prefix = units.slice(0, 4).map((unit) => Math.min(unit, 0xff));
    this.words.push(units.length);
    this.addBytes(prefix, 4);
    this.addBytes(
      prefix.map(() => 0xff),
      4,
    );
    this.words.push(prefix.includes(0xff) ? 0 : prefix.length);
    for (const unit of units) this.words.push(unit);
  }

  private addLiteral(literal: string, op: Op, ...operands: number[]): void {
    this.words.push(op | (this.literals.push(literal) << OP_BITS), ...operands);
    this.addText(literal);
  }

  /** Nibble lookups are exact only for ASCII, so a set that has all else is written as what it lacks. */
  private addSet(set: RegExp): void {
    const isInverted = set.test("\x80");
    const lows = Array(16).fill(0);
    for (let code = 0; code < 0x80; code++) {
      if (set.test(String.fromCharCode(code)) !== isInverted) lows[code & 15] |= 1 << (code >> 4);
    }
    this.addBytes([...lows, 1, 2, 4, 8, 16, 32, 64, 128], 32);
    this.words.push(isInverted ? 0xffff : 0);
  }

  private addShape(shape: string): void {
    this.words.push(Op.Shape, shape.length);
    this.addBytes(this.unitsOf(shape.replaceAll("#", "0")), 16);
    this.addBytes(
      [...shape].map((char) => (char === "#" ? 9 : 0)),
      16,
      0xff,
    );
  }

  private addChoices(choices: readonly Expression[]): void {
    const commits = choices.slice(0, -1).map((choice) => {
      const next = this.addJump(Op.Choice);
      this.add(choice);
      const commit = this.addJump(Op.Commit);
      this.pointHere(next);
      return commit;
    });
    this.add(choices[choices.length - 1]);
    for (const commit of commits) this.pointHere(commit);
  }

  private addCall(body: Expression): void {
    if (!this.calls.has(body)) {
      const past = this.addJump(Op.Jump);
      const start = 4 * this.words.length;
      this.add(body);
      this.calls.set(body, [start, 4 * this.addJump(Op.Jump)]);
      this.pointHere(past);
    }
    this.words.push(Op.Call, ...(this.calls.get(body) as number[]));
  }

  private add(expression: Expression): void {
    const { words } = this;
    if (typeof expression === "string") {
      if (expression) this.addLiteral(expression, Op.Text);
      return;
    }
    if (!("kind" in expression)) {
      for (const part of expression) this.add(part);
      return;
    }
    switch (expression.kind) {
      case "until":
        this.addLiteral(expression.literal, Op.Until, this.slotOf(expression.key), expression.flags);
        break;
      case "run":
        words.push(Op.Run, expression.least, expression.most);
        this.addSet(expression.set);
        break;
      case "shape":
        this.addShape(expression.shape);
        break;
      case "word": {
        const listStart = words.push(Op.Word, 0);
        for (const listed of expression.words) this.addText(listed);
        words[listStart - 1] = 4 * (words.length - listStart);
        break;
      }
      case "column":
        words.push(Op.Column, expression.column, Number(expression.keepsWords));
        break;
      case "capture":
        words.push(Op.Open);
        this.add(expression.body);
        words.push(Op.Close, this.slotOf(expression.key));
        break;
      case "either":
        this.addChoices(expression.choices);
        break;
      case "routine":
        this.addCall(expression.body);
        break;
      case "repeat":
      case "not": {
        const start = 4 * words.length;
        const after = this.addJump(Op.Choice);
        this.add(expression.body);
        if (expression.kind === "not") words.push(Op.Refuse);
        else this.addJump(Op.Commit, start);
        this.pointHere(after);
        break;
      }
      case "accept":
        words.push(Op.Accept, this.slotOf(expression.last));
        break;
      default:
        words.push(expression.kind === "rest" ? Op.Rest : Op.End);
    }
  }
}

interface Table extends LoadableTable {
  readonly literals: readonly string[];
}

export class PatternProgram implements Program {
  readonly builds = PATTERN_KERNEL;
  readonly replacements = [];
  readonly names: readonly string[];
  readonly joinsLines: boolean;
  /** The name of a built-in log. */
  readonly logName: string | undefined;
  private readonly grammar: Grammar;
  private readonly tables: Table[] = [];

  /** @throws {TypeError} if the grammar is too large for a table. */
  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.names = grammar.columns.map(([{ name }]) => name);
    this.joinsLines = (grammar.traits & Trait.JoinsLines) !== 0;
    this.logName = grammar.log?.name;
    if (this.table(false).bytes.length > Size.Table) {
      throw new TypeError("the format has too many fields or literals; use at most 1000 fields");
    }
  }

  table(wide: boolean): Table {
    this.tables[Number(wide)] ??= this.assemble(wide);
    return this.tables[Number(wide)];
  }

  /** The literal that the kernel missed, where a fault names this instruction. Unset if it missed something else. */
  literalOf(instruction: number): string | undefined {
    return this.table(false).literals[(instruction >> OP_BITS) - 1];
  }

  private assemble(wide: boolean): Table {
    const { words, literals } = new Assembler(this.grammar, wide);
    return { bytes: new Uint8Array(new Int32Array(words).buffer), address: 0, epoch: undefined, literals };
  }
}
