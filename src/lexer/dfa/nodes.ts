/** Throws the error for a rule that cannot be compiled. */
export type Refuse = (problem: string, remedy: string) => never;

export const enum NodeType {
  /** Steps over a character of the set that `test` numbers. */
  Char,
  /** Moves to each of `next`, the preferred one first. */
  Split,
  /** Moves on if the lookahead that `test` numbers matches here. */
  Ahead,
  /** Moves on if the character before is in the set that `test` numbers. */
  Behind,
  Accept,
}

/** What the nodes of one expression share. */
export interface Owner {
  readonly rule: number;
  readonly isOrdered: boolean;
  /** Its accepting node, which is also its first. */
  readonly accept: number;
}

export interface NfaNode {
  readonly type: NodeType;
  readonly test: number;
  /** Turns the test of an `Ahead` or `Behind` round. */
  readonly isNegated: boolean;
  readonly next: number[];
  readonly owner: Owner;
}
