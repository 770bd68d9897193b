// Without the u flag, a RegExp reads a character above U+FFFF as two halves, but the DFA reads it whole. So where
// one node takes first halves and the next takes second halves, a way is added that takes each such pair at once:
//   written   --[d83d]--> --[de00-de4f]-->
//   added     --[1f600-1f64f]------------>
import { type NfaNode, NodeType, type Owner, type Refuse } from "./nodes.js";
import { contains, FIRST_HALVES, pairOf, type Ranges, SECOND_HALVES, splitsSurrogates } from "./ranges.js";

/** What joining needs of an NFA. */
interface Graph {
  readonly nodes: NfaNode[];
  readonly sets: readonly Ranges[];
  readonly lookaheads: readonly number[];
  addNode(owner: Owner, type: NodeType, next: number[], test?: number): number;
  setOf(ranges: Ranges): number;
}

/** A node that takes a character or accepts, as reached from between the halves of a pair. */
interface Arrival {
  readonly index: number;
  /** The second halves for which the assertions on the way hold. */
  readonly halves: readonly number[];
  /** Whether one of them reads on past the second half. */
  readonly isUnsure: boolean;
}

function halvesFrom(first: number): number[] {
  return Array.from({ length: 1024 }, (_, offset) => first + offset);
}

/** Adds a range after all the others. */
function extend(ranges: number[], from: number, to: number): void {
  if (ranges.at(-1) === from) ranges[ranges.length - 1] = to;
  else ranges.push(from, to);
}

function pairsOf(firsts: readonly number[], seconds: readonly number[]): Ranges {
  const runs: number[] = [];
  for (const second of seconds) extend(runs, second, second + 1);
  const pairs: number[] = [];
  for (const first of firsts) {
    for (let i = 0; i < runs.length; i += 2) extend(pairs, pairOf(first, runs[i]), pairOf(first, runs[i + 1]));
  }
  return pairs;
}

/** Joins the halves in the expression that was added last. */
export class HalfJoiner {
  private readonly graph: Graph;
  private readonly owner: Owner;
  private readonly isLookahead: boolean;
  private readonly refuse: Refuse;
  private endsInHalf = false;

  constructor(graph: Graph, owner: Owner, isLookahead: boolean, refuse: Refuse) {
    this.graph = graph;
    this.owner = owner;
    this.isLookahead = isLookahead;
    this.refuse = refuse;
  }

  joinAll(): void {
    const { graph, owner } = this;
    const { nodes } = graph;
    const chars: number[] = [];
    for (let index = owner.accept; index < nodes.length; index++) {
      if (nodes[index].owner === owner && nodes[index].type === NodeType.Char) chars.push(index);
    }
    if (!chars.some((index) => this.isSplit(nodes[index]))) return;
    const joins = chars
      .map((index) => ({ index, ways: this.waysFrom(nodes[index]) }))
      .filter(({ ways }) => ways.length);
    if (joins.length === 0 && this.endsInHalf) {
      const remedy = "write whole characters as alternatives, as /😀|😁/ for /[😀😁]/, or match the second half too";
      this.refuse("ends in half of a surrogate pair", remedy);
    }
    for (const { index, ways } of joins) {
      const alone = nodes.push(nodes[index]) - 1;
      nodes[index] = { ...nodes[index], type: NodeType.Split, next: [...ways, alone] };
    }
  }

  /** An atom that holds every surrogate, as `.` does, takes whole characters already. */
  private isSplit({ test }: NfaNode): boolean {
    return splitsSurrogates(this.graph.sets[test]);
  }

  /** Adds a node for the pairs that `node` makes with each node after it. */
  private waysFrom(node: NfaNode): number[] {
    const { graph } = this;
    const firsts = halvesFrom(FIRST_HALVES).filter((half) => contains(graph.sets[node.test], half));
    if (firsts.length === 0) return [];
    const ways: number[] = [];
    for (const { index, halves, isUnsure } of this.arrivalsFrom(node.next[0])) {
      const target = graph.nodes[index];
      const isEnd = target.type === NodeType.Accept;
      if (!this.isSplit(node) && (isEnd || !this.isSplit(target))) continue;
      this.endsInHalf ||= isEnd && !this.isLookahead;
      // A token never ends inside a pair, but a lookahead may.
      if (isEnd && !this.isLookahead) continue;
      const seconds = isEnd ? halves : halves.filter((half) => contains(graph.sets[target.test], half));
      if (seconds.length === 0) continue;
      if (isUnsure) this.refuse("looks ahead from inside a surrogate pair", "move the lookahead after the second half");
      const next = isEnd ? index : target.next[0];
      ways.push(graph.addNode(this.owner, NodeType.Char, [next], graph.setOf(pairsOf(firsts, seconds))));
    }
    return ways;
  }

  /** In order of preference. */
  private arrivalsFrom(start: number): Arrival[] {
    const { nodes, sets } = this.graph;
    const arrivals: Arrival[] = [];
    const reachedWith = new Map<number, Set<number>>();
    const pending: Arrival[] = [{ index: start, halves: halvesFrom(SECOND_HALVES), isUnsure: false }];
    for (let way = pending.pop(); way !== undefined; way = pending.pop()) {
      const earlier = reachedWith.get(way.index) ?? new Set();
      const halves = way.halves.filter((half) => !earlier.has(half));
      if (halves.length === 0) continue;
      reachedWith.set(way.index, new Set([...earlier, ...halves]));
      const { type, test, isNegated, next } = nodes[way.index];
      const onward = { ...way, halves, index: next[0] };
      if (type === NodeType.Split) pending.push(...next.map((index) => ({ ...onward, index })).reverse());
      else if (type === NodeType.Ahead) pending.push(this.pastLookahead(nodes[way.index], onward));
      else if (type !== NodeType.Behind) arrivals.push({ ...way, halves });
      else if (contains(sets[test], FIRST_HALVES) !== isNegated) pending.push(onward);
    }
    return arrivals;
  }

  private pastLookahead({ test, isNegated }: NfaNode, way: Arrival): Arrival {
    const { nodes, sets, lookaheads } = this.graph;
    const body = nodes[lookaheads[test]];
    if (body.type !== NodeType.Char || body.next[0] !== body.owner.accept) return { ...way, isUnsure: true };
    return { ...way, halves: way.halves.filter((half) => contains(sets[body.test], half) !== isNegated) };
  }
}
