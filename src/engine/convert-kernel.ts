// The convert kernel, which turns the staged records into bytes of JSON or CSV without making a string.
import { Area, Column, Hole, LARGEST_PLAN, type Quoting, type Style, Word } from "./convert-layout.js";
import { binary, fallback } from "./generated/convert.js";
import { getKernel } from "./kernel.js";

interface Exports {
  convert(from: number, to: number, isWide: boolean): number;
}

const BUILDS = { binary, fallback };

/** How to write a record. */
export interface RecordPlan {
  /** One ASCII character for CSV. Unset for JSON. */
  readonly delimiter: string | undefined;
  readonly escapesFormulas: boolean;
  readonly quoting: Quoting;
  readonly nullAs: string | undefined;
  /** For each column, the field to write there, or -1. */
  readonly fields: readonly number[];
  /** For the first columns. The others are untyped. */
  readonly styles: readonly Style[];
  /** For JSON: what goes before each column's value. */
  readonly leads: readonly string[];
  /** How many of the columns every record gets. */
  readonly least: number;
  /** A longer record gets a column for each of its fields. */
  readonly keepsExtra: boolean;
  /** Up to four ASCII characters. */
  readonly ending: string;
}

export interface Converted {
  /** The first record that is not in `bytes`. */
  readonly next: number;
  /** Good until the kernel is used again. */
  readonly bytes: Uint8Array;
}

/** The output for cell number `column` of a record that has `width` of them. */
export type CellWriter = (row: number, column: number, width: number) => string;

/** Gives `undefined` for a plan that is too large for the kernel. */
export function encodePlan(plan: RecordPlan): Uint8Array | undefined {
  const { fields } = plan;
  const encoder = new TextEncoder();
  let at = Word.FirstColumn + fields.length * Column.Size;
  if (at > LARGEST_PLAN) return undefined;
  const leads = plan.leads.map((lead) => encoder.encode(`${lead}"`));
  const nullAs = encoder.encode(plan.nullAs);
  const size = leads.reduce((sum, { length }) => sum + length, at + nullAs.length);
  if (size > LARGEST_PLAN) return undefined;

  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  const set = (offset: number, value: number | boolean): void => view.setInt32(offset, Number(value), true);
  set(Word.Delimiter, plan.delimiter?.charCodeAt(0) ?? 0);
  set(Word.EscapesFormulas, plan.escapesFormulas);
  set(Word.Quoting, plan.quoting);
  set(Word.NullAs, Area.Plan + size - nullAs.length);
  set(Word.NullAsLength, plan.nullAs === undefined ? -1 : nullAs.length);
  bytes.set(encoder.encode("0000-00-00T00:00:00.000Z"), Word.ZeroTime);
  bytes.set(nullAs, size - nullAs.length);
  set(Word.IsTyped, plan.styles.length > 0);
  set(Word.Least, plan.least);
  set(Word.Columns, fields.length);
  set(Word.KeepsExtra, plan.keepsExtra);
  set(Word.EndingLength, encoder.encodeInto(plan.ending, bytes.subarray(Word.Ending, Word.EndingLength)).written);
  for (const [i, field] of fields.entries()) set(Word.FirstColumn + i * Column.Size + Column.Field, field);
  for (const [i, style] of plan.styles.entries()) set(Word.FirstColumn + i * Column.Size + Column.Style, style);
  for (const [i, lead] of leads.entries()) {
    set(Word.FirstColumn + i * Column.Size + Column.Lead, Area.Plan + at);
    set(Word.FirstColumn + i * Column.Size + Column.LeadLength, lead.length);
    bytes.set(lead, at);
    at += lead.length;
  }
  return bytes;
}

/** Calls to the encoder cost more than copying a short cell does, so it gets one for all of them. */
function fillHoles(bytes: Uint8Array, holes: Int32Array, writeCell: CellWriter): Uint8Array {
  let text = "";
  const lengths: number[] = [];
  for (let hole = 0; hole < holes.length; hole += Hole.Size) {
    const cell = writeCell(holes[hole + Hole.Row], holes[hole + Hole.Column], holes[hole + Hole.Width]);
    text += cell;
    lengths.push(cell.length);
  }
  const cells = new TextEncoder().encode(text);
  const filled = new Uint8Array(bytes.length + cells.length);
  // The output lies at the end, and its stretches move forward one by one, each followed by its cell.
  filled.set(bytes, cells.length);
  let from = 0;
  let added = 0;
  for (const [i, length] of lengths.entries()) {
    const at = holes[i * Hole.Size + Hole.At];
    filled.copyWithin(from + added, from + cells.length, at + cells.length);
    // A lead byte stands for one code unit, or for two if it opens four bytes.
    for (let units = 0; units < length || (cells[added] & 0xc0) === 0x80; added++) {
      filled[at + added] = cells[added];
      if ((cells[added] & 0xc0) !== 0x80) units += cells[added] < 0xf0 ? 1 : 2;
    }
    from = at;
  }
  return filled;
}

/**
 * Converts records of the staged block, from `from` on. It may stop before `to`, and if it stops at `from`, that
 * record is beyond it. `isWide` says that the block is a string with more than ASCII in it.
 */
export function convertStaged(
  plan: Uint8Array,
  from: number,
  to: number,
  isWide: boolean,
  writeCell: CellWriter,
): Converted {
  const kernel = getKernel();
  kernel.bytes.set(plan, Area.Plan);
  const next = kernel.attach<Exports>(BUILDS).convert(from, to, isWide);
  const [written, holeWords] = new Int32Array(kernel.memory, Area.Plan + Word.Written, 2);
  const bytes = kernel.bytes.subarray(Area.Output, Area.Output + written);
  if (holeWords === 0) return { next, bytes };
  // Copies, since making a cell's value may use the kernel.
  const holes = new Int32Array(kernel.memory, Area.Holes, holeWords).slice();
  return { next, bytes: fillHoles(bytes.slice(), holes, writeCell) };
}
