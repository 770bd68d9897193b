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

/** Sorts 64-bit numbers with a key's rank in the high half and its position in the low, which needs no callback. */
function inVisitingOrder(keys: readonly Value[]): Value[] {
  const sorted = new BigUint64Array(keys.length);
  const halves = new Uint32Array(sorted.buffer);
  for (let i = 0; i < keys.length; i++) {
    halves[2 * i] = i;
    halves[2 * i + 1] = visitingRank(keys[i]);
  }
  sorted.sort();
  return keys.map((_, i) => keys[halves[2 * i]]);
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
    const tree = ElvishMap.EMPTY.tree.asMutable();
    for (const name of Object.keys(fields)) tree.set(name, fields[name]);
    return new ElvishMap(tree.asImmutable());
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
    return this.keys().map((key) => [key, this.tree.get(key) as Value]);
  }

  override keys(): Value[] {
    const keys: Value[] = [];
    this.tree.forEach((_, key) => void keys.push(key));
    return inVisitingOrder(keys);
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
