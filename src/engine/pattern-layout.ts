// What the pattern kernel and the façade agree on. Both compilers read this file, so it holds numbers only.

/**
 * Byte offsets in a pattern's table, which is made of 32-bit words. A slot is a place for one capture. Each column
 * has a stretch of slots, and its value is those of them that a line has filled, joined.
 */
export const enum Head {
  Columns = 0,
  Slots = 4,
  /** `Trait`s. */
  Traits = 8,
  /** The slot for lines that precede every entry, or -1 if those are bad records. */
  OrphanSlot = 12,
  /** Where the first instruction is. */
  Code = 16,
  /** Where each slot's joiner is: the length of the literal before its key, or 0 for a space. */
  Joiners = 20,
  /** Where the escapes are, or 0: for each, the byte after its backslash and its `Replacement`; and then a 0. */
  Escapes = 24,
  /** For each column, the slot after its last. */
  SlotEnds = 28,
}

export const enum Trait {
  /** A line that fits nothing continues the entry before it. */
  JoinsLines = 1,
  Trims = 2,
}

/**
 * The instructions of a parsing expression machine, each followed by its operands. An instruction that fails goes back to the latest `Choice`.
 */
export const enum Op {
  /** A text that must be here. */
  Text,
  /** A slot or -1, `Seek` flags and a text. Captures all up to that text, and moves past it. */
  Until,
  /** The least and the most units to take, a set of ASCII as `Table` has them, and 0xFFFF to take all but those. */
  Run,
  /** A length, and 16 bytes each for the least that the units here may be, and for how much more. */
  Shape,
  /** The size of a list of texts, and the list. The letters here must be one of them, in any case. */
  Word,
  /** A number of characters from the line's start, and 1 if a word that lies across it is to stay whole. */
  Column,
  Rest,
  End,
  Open,
  /** A slot. Captures all since `Open`. */
  Close,
  /** Where to go on after a failure. */
  Choice,
  /** Where to go on. Drops the latest choice. */
  Commit,
  /** Where to go on. */
  Jump,
  /** Where a routine starts, and where the operand of the `Jump` at its end is. That is set to lead back here. */
  Call,
  /** Drops the latest choice, and fails. */
  Refuse,
  /** The slot that further lines continue, or -1 for a line that is no record. */
  Accept,
}

/** Byte offsets in a text. */
export const enum Text {
  Length = 0,
  /** Its first four units at most, narrowed to bytes, and a mask for those. */
  Prefix = 4,
  Mask = 8,
  /** How many units are surely there if the prefix is. */
  Settled = 12,
  /** A word for each. */
  Units = 16,
}

/** Above these bits, an instruction's first word has the number of its literal, from 1, for messages. */
export const OP_BITS = 8;

export const enum Seek {
  /** Further copies of the text are skipped. */
  Pads = 1,
  /** The unit after a backslash does not start the text. */
  SkipsEscapes = 2,
}
