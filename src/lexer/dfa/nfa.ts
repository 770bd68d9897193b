import type { Pattern, Refuse } from "./pattern.js";
import type { Ranges } from "./ranges.js";

/** Counted repeats are written out, so this bounds them. */
const MAX_NODES = 200_000;

export const NO_SET = -1;

/** A node with a set steps over one of its characters. One without moves to any of `next`, or accepts if there is none. */
export interface NfaNode {
  readonly set: number;
  readonly next: number[];
  /** The rule that it belongs to. */
  readonly rule: number;
}

/** Thompson's construction, for all the rules of a lexer. */
export class Nfa {
  readonly nodes: NfaNode[] = [];
  readonly sets: Ranges[] = [];
  private readonly setsByKey = new Map<string, number>();
  private readonly setsByIdentity = new Map<Ranges, number>();
  private steps = 0;

  /** Adds a rule's pattern, and gives its first node. */
  add(pattern: Pattern, rule: number, refuse: Refuse): number {
    const node = (set: number, next: number[]): number => this.nodes.push({ set, next, rule }) - 1;
    const build = (part: Pattern, next: number): number => {
      if (++this.steps > MAX_NODES) {
        refuse(`takes the patterns past ${MAX_NODES} parts`, "lower its repeat counts, or use a function rule");
      }
      if (part.type === "char") return node(this.setOf(part.ranges), [next]);
      if (part.type !== "repeat") {
        if (part.type === "sequence") return part.parts.reduceRight((after, each) => build(each, after), next);
        const starts = part.parts.map((each) => build(each, next));
        return node(NO_SET, starts);
      }
      let first = next;
      let copies = part.least;
      if (part.most === Infinity) {
        const loop = node(NO_SET, [next]);
        const body = build(part.body, loop);
        this.nodes[loop].next.push(body);
        first = copies-- > 0 ? body : loop;
      } else {
        for (let extra = part.most - part.least; extra > 0; extra--)
          first = node(NO_SET, [next, build(part.body, first)]);
      }
      for (; copies > 0; copies--) first = build(part.body, first);
      return first;
    };
    return build(pattern, node(NO_SET, []));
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
}
