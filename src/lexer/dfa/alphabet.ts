import { CODE_POINTS, type Ranges } from "./ranges.js";

/** The class that the kernel gives the first half of a surrogate pair. No state goes on with it. */
export const FIRST_HALF = 0;
/** Outside the kernel no character has that class, so it stands for the end. */
export const END_OF_INPUT = 0;

/** The index of the last entry that is at most `value`. */
function floorIndex(sorted: Int32Array, value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Sorts all code points into classes, so that none of the given sets tells two members of a class apart. */
export class Alphabet {
  readonly size: number;
  readonly classOfUnit = new Uint16Array(0x10000);
  /** Interval i runs from `edges[i]` to `edges[i + 1]`. */
  private readonly edges: Int32Array;
  private readonly classOfInterval: Int32Array;

  constructor(sets: readonly Ranges[]) {
    const edges = Int32Array.from(new Set([0, CODE_POINTS].concat(sets.flat()))).sort();
    this.edges = edges;
    const labels = new Int32Array(edges.length - 1);
    let nextLabel = 1;
    for (const set of sets) {
      const renamed = new Map<number, number>();
      this.forIntervals(set, (interval) => {
        if (!renamed.has(labels[interval])) renamed.set(labels[interval], nextLabel++);
        labels[interval] = renamed.get(labels[interval]) as number;
      });
    }
    const classes = new Map([...new Set(labels)].map((label, index) => [label, index + 1]));
    this.size = classes.size + 1;
    this.classOfInterval = labels.map((label) => classes.get(label) as number);
    for (let i = 0; edges[i] < 0x10000; i++) this.classOfUnit.fill(this.classOfInterval[i], edges[i], edges[i + 1]);
    this.classOfUnit.fill(FIRST_HALF, 0xd800, 0xdc00);
  }

  classOf(char: number): number {
    return (char < 0x10000 && this.classOfUnit[char]) || this.classOfInterval[floorIndex(this.edges, char)];
  }

  /** The classes that make up one of the given sets. */
  classesIn(set: Ranges): number[] {
    const classes = new Set<number>();
    this.forIntervals(set, (interval) => classes.add(this.classOfInterval[interval]));
    return [...classes];
  }

  private forIntervals(set: Ranges, visit: (interval: number) => void): void {
    const { edges } = this;
    for (let i = 0; i < set.length; i += 2) {
      for (let interval = floorIndex(edges, set[i]); edges[interval] < set[i + 1]; interval++) visit(interval);
    }
  }
}
