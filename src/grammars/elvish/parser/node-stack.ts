import type { Node } from "./nodes.js";

/** The one empty list that all nodes share. */
export const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/**
 * Gathers the lists of all the rules in progress, innermost on top. A tree's cost is its memory, and an array
 * that is pushed to reserves 17 slots, so lists are cut to size from here.
 */
export class NodeStack {
  size = 0;
  private readonly nodes: Node[] = [];

  push(node: Node): void {
    this.nodes[this.size++] = node;
  }

  /** Removes and gives what was pushed since `size` was `base`. The caller knows what type it pushed. */
  takeFrom<Item extends Node>(base: number): readonly Item[] {
    const nodes = this.nodes as Item[];
    const count = this.size - base;
    this.size = base;
    // V8 learns that literals survive and allocates them with the old objects; it does not do that for slices.
    switch (count) {
      case 0:
        return NONE;
      case 1:
        return [nodes[base]];
      case 2:
        return [nodes[base], nodes[base + 1]];
      case 3:
        return [nodes[base], nodes[base + 1], nodes[base + 2]];
      case 4:
        return [nodes[base], nodes[base + 1], nodes[base + 2], nodes[base + 3]];
      default:
        return nodes.slice(base, base + count);
    }
  }

  /** Like `takeFrom`, but gives `subset` itself if it holds all of those nodes. */
  takeFromOrShare(base: number, subset: readonly Node[]): readonly Node[] {
    if (this.size - base !== subset.length) return this.takeFrom(base);
    this.size = base;
    return subset;
  }

  /** Adds to a list field that is usually empty or short, and gives the list to store. */
  withItem<Item extends Node>(list: readonly Item[], item: Item): readonly Item[] {
    if (list === NONE) return [item];
    (list as Item[]).push(item);
    return list;
  }
}

const NOT_EMPTY: readonly never[] = [undefined as never];

/** Keeps no node, for a parse that only checks the limits. The rules ask no more of a list than whether it is empty. */
export class ForgetfulStack extends NodeStack {
  override push(): void {
    this.size++;
  }

  override takeFrom(base: number): readonly never[] {
    const list = this.size > base ? NOT_EMPTY : NONE;
    this.size = base;
    return list;
  }

  override withItem(): readonly never[] {
    return NOT_EMPTY;
  }
}
