import type { Operator } from "./nodes.js";

/** All are binary and left-associative. A higher level binds tighter. */
export const OPERATORS = {
  "*": { level: 5, name: "MUL" },
  "/": { level: 5, name: "QUO" },
  "%": { level: 5, name: "REM" },
  "+": { level: 4, name: "ADD" },
  "-": { level: 4, name: "SUB" },
  "=": { level: 3, name: "EQL" },
  "!=": { level: 3, name: "NEQ" },
  "<": { level: 3, name: "LSS" },
  "<=": { level: 3, name: "LEQ" },
  ">": { level: 3, name: "GTR" },
  ">=": { level: 3, name: "GEQ" },
  and: { level: 2, name: "LAND" },
  or: { level: 1, name: "LOR" },
} as const satisfies Record<Operator, { level: number; name: string }>;

/** An operator as the postfix form names it. */
export type OperatorName = (typeof OPERATORS)[Operator]["name"];
