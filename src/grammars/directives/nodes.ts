interface Ranged {
  /** Where the node starts, in UTF-16 code units from 0. */
  start: number;
  /** The index after it. */
  end: number;
}

/** A run of parts: the whole template, the body of a branch, or an alternative of a sequence. */
export interface SectionNode extends Ranged {
  type: "Section";
  parts: PartNode[];
}

/** Text outside braces, after trimming. */
export interface TextNode extends Ranged {
  type: "Text";
  text: string;
}

/** `{expression}` */
export interface OutputNode extends Ranged {
  type: "Output";
  expression: ExpressionNode;
}

/** From `{if …}` or `{unless …}` to its `{end}`. */
export interface ConditionNode extends Ranged {
  type: "Condition";
  branches: BranchNode[];
}

/** One branch of a condition, from the directive that opens it to the end of its body. */
export interface BranchNode extends Ranged {
  type: "Branch";
  key: "if" | "unless" | "elseIf" | "otherwiseIf" | "else" | "otherwise";
  /** Absent after `else` and `otherwise`. */
  test?: ExpressionNode;
  body: SectionNode;
}

/** From `{cycle}`, `{once}` or `{shuffle}` to its `{end}`. */
export interface SequenceNode extends Ranged {
  type: "Sequence";
  key: "cycle" | "once" | "shuffle";
  /** One more than there are `{or}`s. Any may be empty. */
  alternatives: SectionNode[];
}

/** A string in either kind of quotes. */
export interface StringNode extends Ranged {
  type: "String";
  value: string;
}

/** A decimal or hexadecimal number. */
export interface NumberNode extends Ranged {
  type: "Number";
  value: number;
}

/** `true` or `false` */
export interface BoolNode extends Ranged {
  type: "Bool";
  value: boolean;
}

/** `.user.name` */
export interface ReferenceNode extends Ranged {
  type: "Reference";
  /** Without dots. */
  names: string[];
}

/** An operator as it is written. */
export type Operator = "*" | "/" | "%" | "+" | "-" | "=" | "!=" | "<" | "<=" | ">" | ">=" | "and" | "or";

/** `left operator right` */
export interface BinaryNode extends Ranged {
  type: "Binary";
  operator: Operator;
  left: ExpressionNode;
  right: ExpressionNode;
}

/** An expression in parentheses or inner braces. */
export interface GroupNode extends Ranged {
  type: "Group";
  expression: ExpressionNode;
}

/** `name: argument argument` */
export interface CallNode extends Ranged {
  type: "Call";
  name: string;
  args: ExpressionNode[];
}

/** `input | call | call`. Each call takes the value on its left after its own `args`. */
export interface PipeNode extends Ranged {
  type: "Pipe";
  input: ExpressionNode;
  calls: CallNode[];
}

/** What `parseExpression` gives for empty input. */
export interface EmptyNode extends Ranged {
  type: "Empty";
}

/** What a section holds. */
export type PartNode = TextNode | OutputNode | ConditionNode | SequenceNode;

/** A node that has a value. */
export type ExpressionNode =
  StringNode | NumberNode | BoolNode | ReferenceNode | BinaryNode | GroupNode | CallNode | PipeNode;

/** Any node of a template or expression. */
export type Node = SectionNode | PartNode | BranchNode | ExpressionNode | EmptyNode;
