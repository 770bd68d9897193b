import { type NfaNode, NodeType, type Owner } from "./nodes.js";

/** Whether each lookahead, by its number, matches at one place. Those not asked yet are absent. */
export type Answers = ReadonlyMap<number, boolean>;

/** Follows the moves of an NFA that take no character. */
export class Closure {
  /** How many nodes it has visited in all. */
  work = 0;
  private readonly nodes: readonly NfaNode[];
  private readonly seenInRound: Int32Array;
  /** Nodes are sorted by this, so that equal sets are equal lists. Those of an ordered expression keep their order. */
  private readonly ranks: Int32Array;
  private round = 0;

  constructor(nodes: readonly NfaNode[]) {
    this.nodes = nodes;
    this.seenInRound = new Int32Array(nodes.length);
    this.ranks = new Int32Array(nodes.length);
    for (let index = 0; index < nodes.length; index++) {
      const { isOrdered, accept } = nodes[index].owner;
      this.ranks[index] = isOrdered ? accept : index;
    }
  }

  /**
   * The nodes that take a character, accept, or wait for an answer. It empties `pending`, where the preferred nodes
   * come last. `setsBehind` are the sets that hold the character before.
   */
  of(pending: number[], setsBehind: readonly number[], answers?: Answers): number[] {
    const { nodes, seenInRound, ranks } = this;
    const round = ++this.round;
    const kept: number[] = [];
    // Once an ordered expression accepts, it gives up the ways that it likes less. They come up straight after.
    let finished: Owner | undefined;
    let isSorted = true;
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      const { type, test, isNegated, next, owner } = nodes[index];
      if (seenInRound[index] === round || owner === finished) continue;
      seenInRound[index] = round;
      this.work++;
      if (type === NodeType.Split) {
        for (let i = next.length - 1; i >= 0; i--) pending.push(next[i]);
      } else if (type === NodeType.Behind) {
        if (setsBehind.includes(test) !== isNegated) pending.push(next[0]);
      } else if (type === NodeType.Ahead && answers?.has(test)) {
        if (answers.get(test) !== isNegated) pending.push(next[0]);
      } else {
        if (type === NodeType.Accept && owner.isOrdered) finished = owner;
        isSorted &&= kept.length === 0 || ranks[kept[kept.length - 1]] >= ranks[index];
        kept.push(index);
      }
    }
    return isSorted ? kept : kept.sort((first, second) => ranks[second] - ranks[first]);
  }
}
