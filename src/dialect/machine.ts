// The walker's modes and rules as objects, and their packing into a table.
import type { LoadableTable, Program } from "../engine/kernel.js";
import { Action, type Fault, Mode, Plain, Replacement, Rule, Search, Size, Table } from "../engine/layout.js";

/** What happens at a mark. */
export interface Step {
  readonly action: Action;
  readonly to: MachineMode;
  /** The units to step over, beyond the mark itself. */
  readonly extra?: number;
  /** Taken instead where the input ends right after the mark. */
  readonly atEnd?: Step;
  /** The start of the mark that is stepped over, if not all of it. The next mode reads what is left. */
  readonly over?: string;
  /** For `Action.Cut`: the start of the mark that is cut, if not all of it. */
  readonly cut?: string;
  readonly replacement?: number;
  readonly flags?: number;
  readonly fault?: Fault;
  /** Tells an opening or closing quote mark from other cuts. */
  readonly plain?: Plain;
}

export class MachineMode {
  search: Search;
  readonly steps = new Map<string, Step>();
  /** For a unit that starts no mark. */
  otherwise: Step = { action: Action.Keep, to: this, extra: 1 };
  atEnd: Step = { action: Action.Stop, to: this };

  constructor(search: Search) {
    this.search = search;
  }

  /** The first step given for a mark is the one that counts. */
  on(marks: readonly (string | null)[], step: Step): void {
    for (const mark of marks) if (mark && !this.steps.has(mark)) this.steps.set(mark, step);
  }
}

export interface Machine {
  readonly first: MachineMode;
  readonly rest: MachineMode;
  readonly dropsEmpty: boolean;
  readonly replacements: readonly string[];
  /** The delimiter's and the quote's byte, where the mask scanner can stand in for the walker. */
  readonly mask: readonly [delimiter: number, quote: number] | undefined;
}

const NARROWED_TOP = 0xff;

/** `text` with one code unit for each unit that the kernel sees. */
function unitsOf(text: string, wide: boolean): string {
  return wide || /^[\0-\x7f]*$/.test(text) ? text : String.fromCharCode(...new TextEncoder().encode(text));
}

function reachableModes({ first, rest }: Machine): MachineMode[] {
  const modes = new Set([first, rest]);
  const add = ({ to, atEnd }: Step): unknown => modes.add(to).add(atEnd?.to ?? to);
  for (const mode of modes) {
    add(mode.otherwise);
    add(mode.atEnd);
    mode.steps.forEach(add);
  }
  return [...modes];
}

function plainKind({ action, plain = Plain.No }: Step): Plain {
  if (action === Action.EndField) return Plain.Separator;
  return action === Action.EndFieldAndRecord ? Plain.LineEnd : plain;
}

function packTable(machine: Machine, wide: boolean): Uint8Array {
  const modes = reachableModes(machine);
  const offsetOf = (mode: MachineMode): number => Table.FirstMode + modes.indexOf(mode) * Mode.Size;
  const lengthOf = (part: string | undefined, whole: string): number =>
    (part === undefined ? whole : unitsOf(part, wide)).length;
  const bytes = new Uint8Array(Size.Table);
  const halves = new Uint16Array(bytes.buffer);
  const words = new Int32Array(bytes.buffer);
  let size = Table.FirstMode + modes.length * Mode.Size;

  function addRule(step: Step, units: string, next: number): number {
    const atEnd = step.atEnd ? addRule(step.atEnd, units, 0) : 0;
    const at = size;
    size += Rule.Units + 4 * Math.ceil(units.length / 2);
    if (size > Size.Table) throw new TypeError("dialect has too many separators and quotes; use fewer marks");
    const isSettled = units.length === 1 && units.charCodeAt(0) < NARROWED_TOP;
    // In the order of `Rule`.
    const rule = [
      next,
      isSettled ? 0 : units.length,
      lengthOf(step.over, units) + (step.extra ?? 0),
      step.action,
      offsetOf(step.to),
      lengthOf(step.cut, units),
      step.replacement ?? Replacement.Nothing,
      step.flags ?? 0,
      step.fault ?? 0,
      step.atEnd ? units.length + 1 : 0,
      atEnd,
      isSettled && step.over === undefined && !step.fault ? plainKind(step) : Plain.No,
    ];
    words.set(rule, at / 4);
    for (let i = 0; i < units.length; i++) halves[(at + Rule.Units) / 2 + i] = units.charCodeAt(i);
    return at;
  }

  for (const mode of modes) {
    const at = offsetOf(mode);
    halves.fill(addRule(mode.otherwise, "", 0), at / 2, at / 2 + 256);
    words.set([mode.search, offsetOf(mode.otherwise.to), addRule(mode.atEnd, "", 0)], (at + Mode.Search) / 4);
    // Each rule goes to the front of its byte's chain, so the longest marks are added last.
    for (const mark of [...mode.steps.keys()].sort((a, b) => a.length - b.length)) {
      const units = unitsOf(mark, wide);
      const byte = Math.min(units.charCodeAt(0), NARROWED_TOP);
      halves[at / 2 + byte] = addRule(mode.steps.get(mark) as Step, units, halves[at / 2 + byte]);
      if (mode.search === Search.None) continue;
      const set = mode.search === Search.Inside ? Table.InsideSet : Table.OutsideSet;
      const bit = 1 << ((byte >> 4) & 7);
      bytes[set + (byte & 15)] |= bit;
      bytes[set + 16 + (byte >> 4)] = bit;
    }
  }
  words.set(
    [...(machine.mask ?? [-1, -1]), offsetOf(machine.rest), Number(machine.dropsEmpty)],
    Table.MaskDelimiter / 4,
  );
  return bytes.slice(0, (size + 15) & ~15);
}

/** Packs each of the two tables when it is first needed. */
export function programOf(machine: Machine): Program {
  const tables: LoadableTable[] = [];
  return {
    replacements: machine.replacements,
    table(wide) {
      tables[Number(wide)] ??= { bytes: packTable(machine, wide), address: 0, epoch: undefined };
      return tables[Number(wide)];
    },
  };
}
