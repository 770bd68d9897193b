/** The marks round an action. An empty or missing one means the default. */
export interface Delimiters {
  /** By default `{{`. */
  readonly left?: string;
  /** By default `}}`. */
  readonly right?: string;
}

/** One named template: the top level of a text, or the body of a `define` or `block`. */
export interface Tree {
  type: "Tree";
  name: string;
  /** The name of the top-level tree of the same text, as error messages give it. */
  parseName: string;
  left: string;
  right: string;
  root: ListNode;
  /** The whole text that was parsed. Not enumerable, so that JSON does not repeat it for each tree. */
  readonly source: string;
}

interface Positioned {
  /** Where Go places the node, in UTF-16 code units from 0. */
  pos: number;
}

interface Lined extends Positioned {
  /** The line of `pos`, from 1. As in Go, only LF ends a line. */
  line: number;
}

/** A run of texts and actions. */
export interface ListNode extends Positioned {
  type: "List";
  nodes: ItemNode[];
}

/** Text outside actions, after trimming. */
export interface TextNode extends Positioned {
  type: "Text";
  text: string;
}

/** A comment, kept only with `parseComments`. */
export interface CommentNode extends Positioned {
  type: "Comment";
  /** With its opening and closing marks. */
  text: string;
}

/** `{{pipeline}}` */
export interface ActionNode extends Lined {
  type: "Action";
  pipe: PipeNode;
}

/** `$x := command | command`, in an action or in parentheses. */
export interface PipeNode extends Lined {
  type: "Pipe";
  /** Present for `=`, absent for `:=`. */
  isAssign?: true;
  decl?: VariableNode[];
  cmds: CommandNode[];
}

/** One stage of a pipeline. */
export interface CommandNode extends Positioned {
  type: "Command";
  args: OperandNode[];
}

/** The name of a function. */
export interface IdentifierNode extends Positioned {
  type: "Identifier";
  ident: string;
}

/** `.A.B`. With several names, `pos` is at the second dot. */
export interface FieldNode extends Positioned {
  type: "Field";
  /** Without dots. */
  ident: string[];
}

/** `$x.A`. With fields, `pos` is at the first dot. */
export interface VariableNode extends Positioned {
  type: "Variable";
  /** The name with its `$`, then the fields. */
  ident: string[];
}

/** `(pipeline).A` or `function.A`. `pos` is at the first dot. */
export interface ChainNode extends Positioned {
  type: "Chain";
  node: IdentifierNode | PipeNode;
  field: string[];
}

/** `.` */
export interface DotNode extends Positioned {
  type: "Dot";
}

/** `nil` */
export interface NilNode extends Positioned {
  type: "Nil";
}

/** `true` or `false` */
export interface BoolNode extends Positioned {
  type: "Bool";
  value: boolean;
}

/** A number or character constant, with each view of its value that applies. */
export interface NumberNode extends Positioned {
  type: "Number";
  /** As written. */
  text: string;
  /** The signed 64-bit value in decimal, which `BigInt` reads. */
  int?: string;
  /** The unsigned 64-bit value in decimal. */
  uint?: string;
  float?: number;
  complex?: [real: number, imaginary: number];
}

/** A quoted or raw string. It has either `text` or `textHex`. */
export interface StringNode extends Positioned {
  type: "String";
  /** As written. */
  quoted: string;
  text?: string;
  /** The bytes of a value that is not valid UTF-8, such as that of `"\xff"`. */
  textHex?: string;
}

interface Branching extends Lined {
  pipe: PipeNode;
  list: ListNode;
  /** After `else if` or `else with`, it holds one nested node. */
  elseList?: ListNode;
}

/** `{{if pipeline}} list {{else}} elseList {{end}}` */
export interface IfNode extends Branching {
  type: "If";
}

/** `{{range pipeline}} list {{else}} elseList {{end}}` */
export interface RangeNode extends Branching {
  type: "Range";
}

/** `{{with pipeline}} list {{else}} elseList {{end}}` */
export interface WithNode extends Branching {
  type: "With";
}

/** `{{template "name" pipeline}}`, which is also what a `block` leaves in its place. */
export interface TemplateNode extends Lined {
  type: "Template";
  name: string;
  pipe?: PipeNode;
}

/** `{{break}}` */
export interface BreakNode extends Lined {
  type: "Break";
}

/** `{{continue}}` */
export interface ContinueNode extends Lined {
  type: "Continue";
}

/** A node with a body and perhaps an `else`. */
export type BranchNode = IfNode | RangeNode | WithNode;

/** What a list holds. */
export type ItemNode = TextNode | CommentNode | ActionNode | BranchNode | TemplateNode | BreakNode | ContinueNode;

/** What a command holds. */
export type OperandNode =
  | IdentifierNode
  | FieldNode
  | VariableNode
  | ChainNode
  | DotNode
  | NilNode
  | BoolNode
  | NumberNode
  | StringNode
  | PipeNode;

/** Any node of a template. */
export type Node = ListNode | ItemNode | CommandNode | OperandNode;
