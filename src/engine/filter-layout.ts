// What the filter kernel and the façade agree on. Both compilers read this file, so it holds numbers only.
// biome-ignore-all lint/style/useLiteralEnumMembers: each address follows from the sizes before it
import { Address, Size } from "./layout.js";

export const SLOT_BITS = 12;

/** The kernel's share of `Address.Scratch`. */
export const enum Area {
  /** A list of `Entry`s, and then the texts that they refer to. The first ones are columns, and the others needles. */
  Query = Address.Scratch,
  QueryEnd = Query + (1 << 20),
  /** One value, where the window does not hold it as it is. */
  Value = QueryEnd + 64,
  /** A `Verdict` for each record, a byte each. */
  Verdicts = Value + 2 * Size.Window + 64,
  /** For each hash, the address of a group, or 0. */
  Slots = Verdicts + Size.Entries,
  Groups = Slots + (4 << SLOT_BITS),
  /** No key ends past this, which leaves room for a group without one for each record. */
  KeysEnd = Address.End - 16 * Size.Entries,
}

/** Byte offsets in a column or a needle. A text is in the window's own units. */
export const enum Entry {
  /** A column's field, or `BY_KEY` for the value that follows its text. */
  Position = 0,
  Text = 4,
  /** In bytes. */
  Length = 8,
  Size = 12,
}

export const BY_KEY = -2;

/** Byte offsets in a group of records with the same values. */
export const enum Group {
  FirstRow = 0,
  Count = 4,
  KeyLength = 8,
  Key = 12,
}

export const enum Comparison {
  /** With any of the needles, which are sorted by length and then by their bytes. */
  Equals,
  Contains,
  StartsWith,
  EndsWith,
}

export const enum Verdict {
  Fails,
  Passes,
  /** Only the façade has a piece of the value. */
  Unknown,
}
