import type { ConditionNode, Node, SequenceNode } from "./nodes.js";
import { OPERATORS, type OperatorName } from "./operators.js";

/** The name under which a section, condition or sequence takes its operands. */
export type BlockName = "Span" | "IfStatement" | "UnlessStatement" | "Cycle" | "Stopping" | "Shuffle";

/** One step for a stack machine: a value, or something that takes the values before it. */
export type Item =
  | [kind: "str", value: string]
  | [kind: "num", value: number]
  | [kind: "bool", value: boolean]
  | [kind: "ref", names: string[]]
  | [kind: "op", name: OperatorName]
  | [kind: "call", name: string, count: number]
  | [kind: "block", name: BlockName, count: number];

/** What is still to be written, the next thing last. */
type Pending = (Node | Item)[];

const SEQUENCE_NAMES = { cycle: "Cycle", once: "Stopping", shuffle: "Shuffle" } as const;

function schedule(pending: Pending, nodes: readonly Node[], count = nodes.length): void {
  for (let at = count - 1; at >= 0; at--) pending.push(nodes[at]);
}

/** Each further branch with a test is the third operand of the one before it. */
function scheduleCondition(pending: Pending, { branches }: ConditionNode): void {
  const last = branches[branches.length - 1];
  const omitsLastBody = last.test !== undefined && last.body.parts.length === 0;
  for (const branch of branches) {
    const count = branch !== last ? 3 : omitsLastBody ? 1 : 2;
    if (branch.test) pending.push(["block", branch.key === "unless" ? "UnlessStatement" : "IfStatement", count]);
  }
  pending.push(last.test && omitsLastBody ? last.test : last);
  schedule(pending, branches, branches.length - 1);
}

function scheduleSequence(pending: Pending, { key, alternatives }: SequenceNode): void {
  const count = alternatives.length - (alternatives.at(-1)?.parts.length === 0 ? 1 : 0);
  pending.push(["block", SEQUENCE_NAMES[key], count]);
  schedule(pending, alternatives, count);
}

function expand(pending: Pending, items: Item[], node: Node): void {
  switch (node.type) {
    case "Text":
      items.push(["str", node.text]);
      break;
    case "String":
      items.push(["str", node.value]);
      break;
    case "Number":
      items.push(["num", node.value]);
      break;
    case "Bool":
      items.push(["bool", node.value]);
      break;
    case "Reference":
      items.push(["ref", node.names.slice()]);
      break;
    case "Output":
    case "Group":
      pending.push(node.expression);
      break;
    case "Binary":
      pending.push(["op", OPERATORS[node.operator].name], node.right, node.left);
      break;
    case "Call":
      pending.push(["call", node.name, node.args.length]);
      schedule(pending, node.args);
      break;
    case "Pipe":
      for (const call of node.calls.toReversed()) pending.push(["call", call.name, call.args.length + 1]);
      pending.push(node.input);
      for (const call of node.calls) schedule(pending, call.args);
      break;
    case "Section":
      if (node.parts.length !== 1) pending.push(["block", "Span", node.parts.length]);
      schedule(pending, node.parts);
      break;
    case "Branch":
      pending.push(node.body);
      if (node.test) pending.push(node.test);
      break;
    case "Condition":
      scheduleCondition(pending, node);
      break;
    case "Sequence":
      scheduleSequence(pending, node);
      break;
    case "Empty":
      break;
    default:
      throw new TypeError("node must come from parseDirectives or parseExpression");
  }
}

/**
 * The postfix form of a template, an expression or any node of one.
 *
 * @example
 * toPostfix(parseExpression(".a + 1")); // [["ref", ["a"]], ["num", 1], ["op", "ADD"]]
 */
export function toPostfix(node: Node): Item[] {
  const items: Item[] = [];
  const pending: Pending = [];
  expand(pending, items, node);
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (Array.isArray(next)) items.push(next);
    else expand(pending, items, next);
  }
  return items;
}
