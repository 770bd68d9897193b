// The convert kernel, which turns the staged records into bytes of JSON or CSV without making a string.
import { Area, Column, LARGEST_PLAN, Word } from "./convert-layout.js";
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
  /** For each column, the field to write there, or -1. */
  readonly fields: readonly number[];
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
  readonly formulas: number;
}

/** Gives `undefined` for a plan that is too large for the kernel. */
export function encodePlan(plan: RecordPlan): Uint8Array | undefined {
  const { fields } = plan;
  const encoder = new TextEncoder();
  let at = Word.FirstColumn + fields.length * Column.Size;
  if (at > LARGEST_PLAN) return undefined;
  const leads = plan.leads.map((lead) => encoder.encode(`${lead}"`));
  const size = leads.reduce((sum, { length }) => sum + length, at);
  if (size > LARGEST_PLAN) return undefined;

  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  const set = (offset: number, value: number | boolean): void => view.setInt32(offset, Number(value), true);
  set(Word.Delimiter, plan.delimiter?.charCodeAt(0) ?? 0);
  set(Word.EscapesFormulas, plan.escapesFormulas);
  set(Word.Least, plan.least);
  set(Word.Columns, fields.length);
  set(Word.KeepsExtra, plan.keepsExtra);
  set(Word.EndingLength, encoder.encodeInto(plan.ending, bytes.subarray(Word.Ending, Word.EndingLength)).written);
  for (const [i, field] of fields.entries()) set(Word.FirstColumn + i * Column.Size + Column.Field, field);
  for (const [i, lead] of leads.entries()) {
    set(Word.FirstColumn + i * Column.Size + Column.Lead, Area.Plan + at);
    set(Word.FirstColumn + i * Column.Size + Column.LeadLength, lead.length);
    bytes.set(lead, at);
    at += lead.length;
  }
  return bytes;
}

/**
 * Converts records of the staged block, from `from` on. It may stop before `to`, and if it stops at `from`, that
 * record is beyond it. `isWide` says that the block is a string with more than ASCII in it.
 */
export function convertStaged(plan: Uint8Array, from: number, to: number, isWide: boolean): Converted {
  const kernel = getKernel();
  kernel.bytes.set(plan, Area.Plan);
  const next = kernel.attach<Exports>(BUILDS).convert(from, to, isWide);
  const [written, formulas] = new Int32Array(kernel.memory, Area.Plan + Word.Written, 2);
  return { next, bytes: kernel.bytes.subarray(Area.Output, Area.Output + written), formulas };
}
