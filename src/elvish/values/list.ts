import { List as Tree } from "immutable";
import { placeOf } from "./indices.js";
import { combineHashes, equal, FIRST_HASH, hash } from "./operations.js";
import { listRepr } from "./repr.js";
import { type Comparison, ElvishObject, type Value } from "./value.js";

/** Up to this length, copying an array is cheaper than changing a tree. */
const LONGEST_COPIED = 32;

type Elements = readonly Value[] | Tree<Value>;

const isArray = (elements: Elements): elements is readonly Value[] => Array.isArray(elements);

/** An immutable list. Appending, replacing and slicing share structure with the original. */
export class ElvishList extends ElvishObject implements Iterable<Value> {
  static readonly EMPTY = new ElvishList([]);

  /** Most lists are only read, so one becomes a tree when a changed copy is first asked for. */
  private constructor(private elements: Elements) {
    super();
  }

  static from(elements: Iterable<Value>): ElvishList {
    return ElvishList.adopt([...elements]);
  }

  /** @internal Takes the array itself, which must not change afterwards. */
  static adopt(elements: readonly Value[]): ElvishList {
    return elements.length === 0 ? ElvishList.EMPTY : new ElvishList(elements);
  }

  get kind(): string {
    return "list";
  }

  override count(): number {
    return isArray(this.elements) ? this.elements.length : this.elements.size;
  }

  override [Symbol.iterator](): Iterator<Value> {
    return this.elements[Symbol.iterator]();
  }

  override index(key: Value): Value {
    const place = placeOf(key, this.count());
    return typeof place === "number" ? this.at(place) : new ElvishList(this.changeable().slice(...place));
  }

  override assoc(key: Value, value: Value): ElvishList {
    const place = placeOf(key, this.count());
    if (typeof place !== "number") throw new Error("assoc with slice not yet supported");
    const elements = this.changeable();
    return new ElvishList(isArray(elements) ? elements.with(place, value) : elements.set(place, value));
  }

  /** A copy with more elements at the end. */
  conj(values: readonly Value[]): ElvishList {
    const elements = this.changeable();
    if (isArray(elements)) return ElvishList.adopt([...elements, ...values]);
    return new ElvishList(values.reduce((tree, value) => tree.push(value), elements));
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof ElvishList) || other.count() !== this.count()) return false;
    return this.elements.every((element: Value, i: number) => equal(element, other.at(i)));
  }

  override hashCode(): number {
    return Array.from(this, hash).reduce(combineHashes, FIRST_HASH);
  }

  override compare(other: Value, compareParts: Comparison): number | undefined {
    if (!(other instanceof ElvishList)) return undefined;
    const common = Math.min(this.count(), other.count());
    for (let i = 0; i < common; i++) {
      const order = compareParts(this.at(i), other.at(i));
      if (order !== 0) return order;
    }
    return Math.sign(this.count() - other.count());
  }

  override repr(depth: number): string {
    return listRepr(this, depth);
  }

  private at(position: number): Value {
    return isArray(this.elements) ? this.elements[position] : (this.elements.get(position) as Value);
  }

  private changeable(): Elements {
    if (isArray(this.elements) && this.elements.length > LONGEST_COPIED) this.elements = Tree(this.elements);
    return this.elements;
  }
}
