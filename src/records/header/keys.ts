import { Header, rename } from "./header.js";

/** Gives the keys of logfmt records a column each, in the order first seen. A key's repeats get further ones. */
export class KeyHeader extends Header {
  private readonly columnsOfKey = new Map<string, number[]>();
  private readonly newNames = new Map<string, string>();

  /** Asks `renamer` once for each key. */
  renamed(key: string, renamer: (name: string, index: number) => string): string {
    if (!this.newNames.has(key)) this.newNames.set(key, rename(renamer, key, this.newNames.size));
    return this.newNames.get(key) as string;
  }

  /** Puts the values of a flat list of keys and values at their columns' positions. */
  arrange(pairs: readonly (string | null)[]): (string | null)[] {
    const values: (string | null)[] = Array(this.width).fill(null);
    const repeats = new Map<string, number>();
    for (let i = 0; i < pairs.length; i += 2) {
      const key = pairs[i] ?? "";
      const repeat = repeats.get(key) ?? 0;
      repeats.set(key, repeat + 1);
      values[this.columnOf(key, repeat)] = pairs[i + 1];
    }
    return values;
  }

  columnOf(key: string, repeat: number): number {
    const columns = this.columnsOfKey.get(key) ?? [];
    if (repeat === columns.length) {
      columns.push(this.add(key));
      this.columnsOfKey.set(key, columns);
      this.width++;
    }
    return columns[repeat];
  }
}
