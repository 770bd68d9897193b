import { Map as Tree } from "immutable";
import { combineHashes, equal, hash } from "./operations.js";
import { compareTotal } from "./order.js";
import { mapRepr } from "./repr.js";
import { ElvishObject, type Value } from "./value.js";

export type Pair = readonly [key: Value, value: Value];

/**
 * Elvish visits keys by the lowest five bits of their hash, then by the next five, and so on. Turning the groups
 * around gives a number that sorts in that order.
 *   hash   gg fffff eeeee ddddd ccccc bbbbb aaaaa
 *   rank   aaaaa bbbbb ccccc ddddd eeeee fffff
 */
function visitingRank(key: Value): number {
  const bits = hash(key);
  let rank = 0;
  for (let shift = 0; shift < 30; shift += 5) rank = (rank << 5) | ((bits >>> shift) & 31);
  return rank;
}

/** An immutable map with any values as its keys. A changed copy shares structure with the original. */
export class ElvishMap extends ElvishObject {
  static readonly EMPTY = new ElvishMap(Tree());

  private constructor(private readonly tree: Tree<Value, Value>) {
    super();
  }

  /** Later pairs win. */
  static from(pairs: Iterable<Pair>): ElvishMap {
    const tree = ElvishMap.EMPTY.tree.asMutable();
    for (const pair of pairs) tree.set(pair[0], pair[1]);
    return tree.size === 0 ? ElvishMap.EMPTY : new ElvishMap(tree.asImmutable());
  }

  /** A map of an object's own fields. */
  static of(fields: Readonly<Record<string, Value>>): ElvishMap {
    return ElvishMap.from(Object.entries(fields));
  }

  get kind(): string {
    return "map";
  }

  override count(): number {
    return this.tree.size;
  }

  override index(key: Value): Value | undefined {
    return this.tree.get(key);
  }

  override hasKey(key: Value): boolean {
    return this.tree.has(key);
  }

  /** In the order that Elvish gives them, which scripts come to rely on although it is not promised. */
  entries(): Pair[] {
    const ranked: { rank: number; pair: Pair }[] = [];
    this.tree.forEach((value, key) => void ranked.push({ rank: visitingRank(key), pair: [key, value] }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ pair }) => pair);
  }

  override keys(): Value[] {
    return this.entries().map((pair) => pair[0]);
  }

  override assoc(key: Value, value: Value): ElvishMap {
    return new ElvishMap(this.tree.set(key, value));
  }

  override dissoc(key: Value): ElvishMap {
    return new ElvishMap(this.tree.delete(key));
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof ElvishMap) || other.count() !== this.count()) return false;
    return this.tree.every((value, key) => {
      const counterpart = other.index(key);
      return counterpart !== undefined && equal(value, counterpart);
    });
  }

  override hashCode(): number {
    return this.tree.reduce((sum, value, key) => (sum + combineHashes(hash(key), hash(value))) | 0, 0);
  }

  override repr(depth: number): string {
    return mapRepr(
      this.entries().sort(([a], [b]) => compareTotal(a, b)),
      depth,
    );
  }
}
