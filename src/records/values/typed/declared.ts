// The `types` option -> what is wanted of each column.

import type { RecordLayout } from "../../header/span.js";
import type { ReadOptions, WantedType } from "../../options/options.js";

export class DeclaredTypes {
  private readonly types: ReadOptions["types"];
  private readonly byName: Map<string, WantedType | undefined>;
  /** The names in `types` that no column has had yet. */
  readonly unmet: Set<string>;

  constructor(types: ReadOptions["types"]) {
    this.types = types;
    this.byName = new Map(typeof types === "object" && !Array.isArray(types) ? Object.entries(types) : []);
    this.unmet = new Set(this.byName.keys());
  }

  /**
   * Finds the names in a new header, as `select` does. A log may bring a name later.
   * @throws {TypeError} for a name that any other header lacks, or a list that is too long.
   */
  resolve({ format, header, selection }: RecordLayout): void {
    if (format.naming === "keys") return;
    const listed = Array.isArray(this.types) ? this.types.length : 0;
    if (listed > (selection?.names.length ?? header.width) && format.naming !== "directive") {
      throw new TypeError(`types lists ${listed} types, which is more than the columns read; ${header.describe()}`);
    }
    const chosen = new Set(selection?.names);
    for (const name of this.unmet) {
      if (chosen.has(name)) continue;
      const position = format.naming === "directive" ? header.find(name) : header.require(name, "types");
      if (position < 0) continue;
      this.unmet.delete(name);
      const found = header.nameAt(position);
      if (!this.byName.has(found)) this.byName.set(found, this.byName.get(name));
    }
  }

  /** What is wanted of the column with this name, which is number `index` of the result. */
  of(name: string, index: number): WantedType | undefined {
    const { types } = this;
    this.unmet.delete(name);
    return typeof types === "string" ? types : Array.isArray(types) ? types[index] : this.byName.get(name);
  }
}
