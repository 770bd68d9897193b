// What the convert kernel and the façade agree on. Both compilers read this file, so it holds numbers only.
// biome-ignore-all lint/style/useLiteralEnumMembers: each address follows from the sizes before it
import { Address, WINDOW } from "./layout.js";

export const LARGEST_PLAN = 524288;

/** The 32-bit words of a hole: a cell that the kernel has left out, for the façade to write. */
export const enum Hole {
  /** Where it belongs in the output. */
  At,
  Row,
  Column,
  /** The number of cells in its record. */
  Width,
  Size,
}

/** The kernel's share of `Address.Scratch`. */
export const enum Area {
  Plan = Address.Scratch,
  /** One value as plain UTF-8, where the window does not hold it so. */
  Value = Plan + LARGEST_PLAN + 64,
  Holes = Value + 3 * WINDOW + 192,
  HolesEnd = Holes + 4 * Hole.Size * 16384,
  Output = HolesEnd,
  /** Output is handed over at the first record's end past this, while it is still in the cache. */
  OutputFull = Output + (1 << 18),
  /** No cell starts past this, which leaves room for the longest lead and a window of six-byte escapes. */
  OutputLimit = Address.End - LARGEST_PLAN - 6 * WINDOW - 256,
}

/** Byte offsets in a plan, of 32-bit words. */
export const enum Word {
  /** 0 for JSON. */
  Delimiter = 0,
  EscapesFormulas = 4,
  /** The columns written for every record. */
  Least = 8,
  /** The columns listed. If `KeepsExtra`, a longer record gets more of them. */
  Columns = 12,
  KeepsExtra = 16,
  /** Up to four bytes that end a record, and their number. */
  Ending = 20,
  EndingLength = 24,
  Quoting = 28,
  /** The address and length of what CSV has for `null`. The length is -1 where that is an empty value. */
  NullAs = 32,
  NullAsLength = 36,
  IsTyped = 40,
  /** These two are results. */
  Written = 44,
  HoleWords = 48,
  /** 24 bytes: a time in ISO form, all of whose digits are zeros. */
  ZeroTime = 52,
  FirstColumn = 76,
}

/** Byte offsets in a column's entry. */
export const enum Column {
  /** The field to write, or -1. */
  Field = 0,
  /** The address and length of the bytes that go before it. In JSON they end with the opening quote. */
  Lead = 4,
  LeadLength = 8,
  Style = 12,
  Size = 16,
}

export const enum Quoting {
  Needed,
  All,
  Never,
}

/** What a column's cells are written as. */
export const enum Style {
  Untyped,
  /** Typed text, in which an empty cell is `null`. */
  Text,
  /** Numbers, by the decimal mark that they are read with. */
  PointNumber,
  CommaNumber,
  Bigint,
  Boolean,
  Date,
}
