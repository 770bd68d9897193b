// What the lexing kernel and the façade agree on. Both compilers read this file, so it holds numbers only.
// biome-ignore-all lint/style/useLiteralEnumMembers: each address follows from the one before

/** The most UTF-16 units that the kernel sees at once. A token's number in it must fit 16 bits. */
export const WINDOW = 32768;

// An automaton is a map from each UTF-16 unit to its class (16 bits), and then for each class a column with
// a cell for each state. A state is named by the offset of its cell in a column, and state 0 is dead.
//   cell    | next state (16 bits) | ending (16 bits) |
// Where a character cannot continue a finished token, its cell gives the state after that character in a
// new token, and says what has ended. So the kernel's loop needs no branch between tokens.
export const CLASS_MAP_SIZE = 2 * 65536;
export const CELL_BITS = 2;
export const CELL_SIZE = 1 << CELL_BITS;
export const MOST_CELLS = 1 << 19;

export const TWIN_SLOT_BITS = 11;

export const enum Ending {
  None = 0,
  Skipped = 1,
  /** This plus a kind's number. */
  FirstKind = 2,
}

/** Where things are in the kernel's memory. */
export const enum Address {
  /** After `lex`: where the last whole token, skipped or not, ended. */
  Reached = 4096,
  /** For `span`: two nibble lookups. */
  Set = 4128,
  SpanText = 8192,
  SpanBytes = SpanText + 2 * WINDOW + 64,
  Text = SpanBytes + WINDOW + 64,
  /** For each unit of the window: the `Ending` of the token that ends before it. */
  Endings = Text + 2 * WINDOW,
  Starts = Endings + 2 * WINDOW + 64,
  Ends = Starts + 4 * WINDOW + 64,
  Kinds = Ends + 4 * WINDOW + 64,
  Twins = Kinds + 2 * WINDOW + 64,
  TwinSlots = Twins + 2 * WINDOW,
  Automata = TwinSlots + (2 << TWIN_SLOT_BITS),
  End = Automata + 2 * (CLASS_MAP_SIZE + CELL_SIZE * MOST_CELLS),
}
