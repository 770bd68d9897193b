import { type NfaNode, NodeType, type Owner, type Refuse } from "./nodes.js";
import { type Expression, type Lookahead, type Pattern, type Repeat, shortestMatch } from "./pattern.js";
import { type Ranges, rangesOf } from "./ranges.js";
import { HalfJoiner } from "./surrogates.js";

/** Counted repeats are written out, so this bounds them. */
const MAX_PARTS = 200_000;

/** The expression that is being added. */
interface Job {
  readonly owner: Owner;
  readonly isUnicode: boolean;
  readonly refuse: Refuse;
}

/** Thompson's construction, for all the rules of a lexer. */
export class Nfa {
  readonly nodes: NfaNode[] = [];
  readonly sets: Ranges[] = [];
  /** The first node of each lookahead's body. One that lies inside another comes before it. */
  readonly lookaheads: number[] = [];
  /** The sets that `Behind` nodes test. */
  readonly setsBehind = new Set<number>();
  private readonly lookaheadsByKey = new Map<string, number>();
  private readonly setsByKey = new Map<string, number>();
  private readonly setsByIdentity = new Map<Ranges, number>();
  private parts = 0;

  /** Adds an expression of a rule, and gives its first node. */
  add({ root, isOrdered, isUnicode }: Expression, rule: number, refuse: Refuse, isLookahead = false): number {
    const owner = { rule, isOrdered, accept: this.nodes.length };
    const first = this.build(root, this.addNode(owner, NodeType.Accept, []), { owner, isUnicode, refuse });
    if (!isUnicode) new HalfJoiner(this, owner, isLookahead, refuse).joinAll();
    return first;
  }

  addNode(owner: Owner, type: NodeType, next: number[], test = -1, isNegated = false): number {
    return this.nodes.push({ type, test, isNegated, next, owner }) - 1;
  }

  setOf(ranges: Ranges): number {
    const known = this.setsByIdentity.get(ranges);
    if (known !== undefined) return known;
    const key = ranges.join();
    const set = this.setsByKey.get(key) ?? this.sets.push(ranges) - 1;
    this.setsByKey.set(key, set);
    this.setsByIdentity.set(ranges, set);
    return set;
  }

  /** Gives the first node of `part`, whose last ones lead to `next`. */
  private build(part: Pattern, next: number, job: Job): number {
    const { owner } = job;
    if (++this.parts > MAX_PARTS) {
      job.refuse(`takes the patterns past ${MAX_PARTS} parts`, "lower its repeat counts, or use a function rule");
    }
    switch (part.type) {
      case "char":
      case "atom":
        return this.addNode(owner, NodeType.Char, [next], this.setOf(rangesOf(part)));
      case "sequence":
        return part.parts.reduceRight((after, each) => this.build(each, after, job), next);
      case "choice": {
        const firsts = part.parts.map((each) => this.build(each, next, job));
        return this.addNode(owner, NodeType.Split, firsts);
      }
      case "repeat":
        return this.buildRepeat(part, next, job);
      case "ahead":
        return this.addNode(owner, NodeType.Ahead, [next], this.lookaheadOf(part, job), part.isNegated);
      case "behind": {
        const set = this.setOf(rangesOf(part.body));
        this.setsBehind.add(set);
        return this.addNode(owner, NodeType.Behind, [next], set, part.isNegated);
      }
    }
  }

  private buildRepeat({ body, least, most, isLazy }: Repeat, next: number, job: Job): number {
    const { owner } = job;
    // A RegExp takes back a round that matched nothing, and an order of nodes cannot say so.
    if (owner.isOrdered && most > least && shortestMatch(body) === 0) {
      const remedy = "make that part take at least one character, as with (a+|b)* for (a*|b)*";
      job.refuse("has a lazy quantifier, and repeats a part that can match the empty text", remedy);
    }
    const ways = (again: number): number[] => (isLazy ? [next, again] : [again, next]);
    let first = next;
    let copies = least;
    if (most === Infinity) {
      const loop = this.addNode(owner, NodeType.Split, []);
      const again = this.build(body, loop, job);
      this.nodes[loop].next.push(...ways(again));
      first = copies-- > 0 ? again : loop;
    } else {
      for (let extra = most - least; extra > 0; extra--) {
        first = this.addNode(owner, NodeType.Split, ways(this.build(body, first, job)));
      }
    }
    for (; copies > 0; copies--) first = this.build(body, first, job);
    return first;
  }

  private lookaheadOf({ body, key }: Lookahead, { owner, isUnicode, refuse }: Job): number {
    let lookahead = this.lookaheadsByKey.get(key);
    if (lookahead === undefined) {
      const first = this.add({ root: body, isOrdered: false, isUnicode }, owner.rule, refuse, true);
      lookahead = this.lookaheads.push(first) - 1;
      this.lookaheadsByKey.set(key, lookahead);
    }
    return lookahead;
  }
}
