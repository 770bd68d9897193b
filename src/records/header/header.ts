import { optionError } from "../../errors/options.js";
import { quoted } from "../../errors/printable.js";

const MOST_LISTED = 50;
/** Comparing this many with each other costs less than hashing them. */
const FEW_NAMES = 32;

function folded(name: string): string {
  return name.trim().toLowerCase();
}

/** Calls a user's `header` function. */
export function rename(renamer: (name: string, index: number) => string, name: string, index: number): string {
  const renamed = renamer(name, index);
  if (typeof renamed !== "string") throw optionError(`what header gives for ${quoted(name)}`, "a string", renamed);
  return renamed;
}

/** The columns' names, made unique. There is a name for every position, so no cell is ever without one. */
export class Header {
  /** How many columns a record is expected to have. */
  width: number;
  /** Every name that was given or made so far, which may be more or fewer than `width`. */
  readonly known: string[] = [];
  private knownPositions: Map<string, number> | undefined;
  private lastSuffixes: Map<string, number> | undefined;

  constructor(names: readonly string[], width: number = names.length) {
    this.width = width;
    if (names.length <= FEW_NAMES && names.every((name, i) => name !== "" && names.indexOf(name) === i)) {
      this.known = [...names];
      return;
    }
    // Names that are fine as they are come first, so that no made-up name takes their place.
    for (const [i, name] of names.entries()) if (name !== "" && !this.positions.has(name)) this.positions.set(name, i);
    for (const [i, name] of names.entries()) {
      if (this.positions.get(name) === i) this.known.push(name);
      else this.add(name);
    }
  }

  private get positions(): Map<string, number> {
    this.knownPositions ??= new Map(this.known.map((name, i) => [name, i]));
    return this.knownPositions;
  }

  /** The names of the first `count` columns. */
  names(count: number = this.width): string[] {
    this.nameAt(count - 1);
    return this.known.slice(0, count);
  }

  nameAt(position: number): string {
    while (this.known.length <= position) this.add("");
    return this.known[position];
  }

  /** Adds a column after the last known one, and gives its position. */
  add(name: string): number {
    const stem = name || `column${this.known.length + 1}`;
    let unique = stem;
    this.lastSuffixes ??= new Map();
    let suffix = this.lastSuffixes.get(stem) ?? 1;
    while (this.positions.has(unique)) unique = `${stem}_${++suffix}`;
    this.lastSuffixes.set(stem, suffix);
    this.positions.set(unique, this.known.length);
    return this.known.push(unique) - 1;
  }

  /** The position of `name`, forgiving letter case and outer spaces where only one column fits. -1 if there is none. */
  find(name: string): number {
    this.nameAt(this.width - 1);
    const exact = this.positions.get(name);
    if (exact !== undefined) return exact;
    const near = this.known.filter((known) => folded(known) === folded(name));
    return near.length === 1 ? (this.positions.get(near[0]) as number) : -1;
  }

  /** As `find`. @throws {TypeError} naming `option` and listing the real names. */
  require(name: string, option: string): number {
    const position = this.find(name);
    if (position < 0)
      throw new TypeError(`${option} names ${quoted(name)}, which fits no single column; ${this.describe()}`);
    return position;
  }

  /** @throws {TypeError} for a position past the last column. */
  requirePositions(select: readonly (string | number)[]): void {
    if (!select.some((wanted) => typeof wanted === "number" && wanted >= this.width)) return;
    throw new TypeError(`select has a position past the last column; ${this.describe()}`);
  }

  describe(): string {
    const listed = this.names(Math.min(this.width, MOST_LISTED)).map(quoted).join(", ");
    return `the columns are ${listed}${this.width > MOST_LISTED ? ` and ${this.width - MOST_LISTED} more` : ""}`;
  }
}

/** The chosen columns, in the order asked for. */
export interface Selection {
  /** -1 for a column that this part of the input lacks. */
  readonly positions: readonly number[];
  readonly names: readonly string[];
}

/** `earlier` is the selection under a log's previous `#Fields:` line. Its names hold, though their columns may go. */
export function selectColumns(header: Header, select: readonly (string | number)[], earlier?: Selection): Selection {
  const positions = select.map((wanted) => {
    if (typeof wanted === "number") return wanted;
    return earlier ? header.find(wanted) : header.require(wanted, "select");
  });
  const names = positions.map((position, i) => (position < 0 && earlier ? earlier.names[i] : header.nameAt(position)));
  return { positions, names: new Header(names).names() };
}
