import { NONE } from "./node-stack.js";
import type { Compound, Indexing, Node, TextPrimary } from "./nodes.js";
import { type Draft, PENDING } from "./reader.js";

/**
 * A word that is one piece of text, as most are. In full it is three nodes and two lists; folded it is a quarter
 * of that, and makes the rest when first asked. Its lists are own properties, so it clones and prints like any node.
 */
class FoldedWord implements Compound {
  static readonly #LIST: PropertyDescriptor = {
    enumerable: true,
    get(this: FoldedWord) {
      this.#indexings ??= this.#unfold();
      return this.#indexings;
    },
  };

  readonly type = "Compound";
  readonly from: number;
  readonly to: number;
  readonly parent: Node | undefined;
  declare readonly children: readonly Indexing[];
  declare readonly indexings: readonly Indexing[];
  readonly #kind: TextPrimary["kind"];
  readonly #value: string;
  #indexings: readonly Indexing[] | undefined;

  constructor({ from, to, parent }: Compound, { kind, value }: TextPrimary) {
    this.from = from;
    this.to = to;
    this.parent = parent;
    this.#kind = kind;
    this.#value = value;
    Object.defineProperty(this, "children", FoldedWord.#LIST);
    Object.defineProperty(this, "indexings", FoldedWord.#LIST);
  }

  #unfold(): readonly Indexing[] {
    const { from, to } = this;
    const parent: Draft<Indexing> = {
      type: "Indexing",
      from,
      to,
      parent: this,
      children: NONE,
      head: PENDING,
      indices: NONE,
    };
    parent.head = { type: "Primary", from, to, parent, children: NONE, kind: this.#kind, value: this.#value };
    parent.children = [parent.head];
    return [parent];
  }
}

export function foldIfPlain(word: Compound): Compound {
  if (word.indexings.length !== 1) return word;
  const { head } = word.indexings[0];
  return head.to === word.to && "value" in head && head.bytes === undefined ? new FoldedWord(word, head) : word;
}
