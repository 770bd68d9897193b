// The kernel's offsets -> tokens, with processors run and faults thrown in reading order.
import { faultError, faultPosition } from "../dialect/faults.js";
import { readCodes } from "../engine/codes.js";
import { type Program, sliceUnits, type Units } from "../engine/kernel.js";
import { Fault, FieldFlag, Replacement, ScanFlag, WINDOW } from "../engine/layout.js";
import { cellText, firstCutFrom, NO_ENTRIES, type Offsets, replacementText } from "../engine/offsets.js";
import { scanAll } from "../engine/scan.js";
import { Locator } from "../errors/locator.js";
import { optionError } from "../errors/options.js";
import { locate } from "../errors/position.js";
import { runProcess } from "../errors/processor.js";
import type { Plan } from "./plan.js";
import { processRunes } from "./runes.js";

/** A field and where it came from. Offsets count code units of a string, and bytes of byte input. */
export interface Token<Value = string> {
  readonly value: Value;
  /** With `end`, the field's source: quote marks and escapes included, unless the dialect has `innerSpans`. */
  readonly start: number;
  readonly end: number;
  /** Whether any of it was in quotes. */
  readonly quoted: boolean;
  /** Whether any of it was escaped; in a dialect with `leadingEscape`, whether it starts with an escape. */
  readonly escaped: boolean;
}

/** Under a limit the rest is not read, so the scan starts small. */
const FIRST_WINDOW_UNDER_LIMIT = 256;

/** A view of the input where the value is one stretch of it, and a copy otherwise. */
function cellBytes(input: Uint8Array, { cells, cuts }: Offsets, cell: number, listed: readonly string[]): Uint8Array {
  let start = cells[2 * cell];
  if (cells[2 * cell + 1] >= 0) return input.subarray(start, cells[2 * cell + 1]);
  const end = ~cells[2 * cell + 1];
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  for (let i = firstCutFrom(cuts, start); i < cuts.length && cuts[i] < end; i += 3) {
    pieces.push(input.subarray(start, cuts[i]));
    if (cuts[i + 2] >= Replacement.Coded) {
      const codes = readCodes(input, cuts, i, cuts.length, end);
      pieces.push(Uint8Array.from(codes.bytes));
      start = codes.end;
      i = codes.lastCut;
    } else {
      if (cuts[i + 2] >= 0) pieces.push(encoder.encode(replacementText(cuts[i + 2], listed)));
      start = cuts[i + 1];
    }
  }
  pieces.push(input.subarray(start, end));
  const value = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    value.set(piece, filled);
    filled += piece.length;
  }
  return value;
}

function scan(plan: Plan, program: Program, input: Units): Offsets {
  const firstWindow = plan.fieldsBeforeRest < 0 ? WINDOW : FIRST_WINDOW_UNDER_LIMIT;
  return scanAll(program, input, ScanFlag.Spans, plan.fieldsBeforeRest, firstWindow);
}

function valuesOf(input: Units, offsets: Offsets, { replacements }: Program): Units[] {
  const values: Units[] = [];
  for (let cell = 0; 2 * cell < offsets.cells.length; cell++) {
    values.push(
      typeof input === "string"
        ? cellText(input, offsets, cell, replacements)
        : cellBytes(input, offsets, cell, replacements),
    );
  }
  return values;
}

function checkInput(input: unknown, plan: Plan): void {
  if (typeof input === "string") return;
  if (!ArrayBuffer.isView(input) || (input as Uint8Array).BYTES_PER_ELEMENT !== 1) {
    throw optionError("text", "a string or a Uint8Array", input);
  }
  if (!plan.isPlain) throw new TypeError("process, runeProcessors, charset and windowsPath need a string, not bytes");
}

export function readTokens<Input extends Units>(plan: Plan, input: Input): Token<Input>[] {
  checkInput(input, plan);
  const { dialect, process, accepts } = plan;
  const text = input as string;
  let offsets = scan(plan, plan.isFolded ? plan.program : plan.runeProgram(), input);
  let values = plan.isFolded ? valuesOf(input, offsets, plan.program) : undefined;
  if (accepts && values && !(values as string[]).every(accepts)) {
    // Only going character by character tells where the refused one is.
    offsets = scan(plan, plan.runeProgram(), input);
    values = undefined;
  }

  const { cells, spans, cuts, faults } = offsets;
  const isFaulty = faults.length > 0 && faults[0] !== Fault.Rest;
  const tokens: Token<Input>[] = [];
  function add(value: Units, start: number, end: number, flags: number): void {
    const result = process ? runProcess(process, value as string, () => locate(text, start)) : value;
    if (result === null) return;
    const quoted = (flags & FieldFlag.Quoted) !== 0;
    tokens.push({ value: result as Input, start, end, quoted, escaped: (flags & FieldFlag.Escaped) !== 0 });
  }

  for (let cell = 0; 2 * cell < cells.length; cell++) {
    const start = cells[2 * cell];
    const hasCuts = cells[2 * cell + 1] < 0;
    const end = hasCuts ? ~cells[2 * cell + 1] : cells[2 * cell + 1];
    const value = values ? values[cell] : processRunes(plan, text, start, end, hasCuts ? cuts : NO_ENTRIES);
    const isCutShort = isFaulty && spans[3 * cell + 1] === faults[1];
    if (isCutShort || (value === "" && !dialect.allowEmpty && !dialect.keepQuotedEmpty && !dialect.assignment))
      continue;
    if (dialect.innerSpans) add(value, start, end, spans[3 * cell + 2]);
    else add(value, spans[3 * cell], spans[3 * cell + 1], spans[3 * cell + 2]);
  }
  if (isFaulty) {
    const locator = new Locator(input);
    const at = faultPosition(faults, 0);
    throw faultError(faults[0], locator.place(at), locator.char(at), dialect);
  }
  if (faults.length > 0) add(sliceUnits(input, faults[1], input.length), faults[1], input.length, 0);
  return tokens;
}
