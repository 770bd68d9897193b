import { goQuote } from "../go-strings.js";
import type { Delimiters, Node, Tree } from "./nodes.js";
import { delimitersOf } from "./options.js";
import { rootOf } from "./tree.js";

type Piece = Node | string;

const BRANCH_KEYWORDS = { If: "if ", Range: "range ", With: "with " } as const;

function separated(nodes: readonly Node[], separator: string, pieceOf = (node: Node): Piece[] => [node]): Piece[] {
  const pieces: Piece[] = [];
  for (const node of nodes) pieces.push(...pieceOf(node), separator);
  pieces.pop();
  return pieces;
}

function asOperand(node: Node): Piece[] {
  return node.type === "Pipe" ? ["(", node, ")"] : [node];
}

/** The node's text, or the texts and children that make it up. */
function spell(node: Node, left: string, right: string): string | readonly Piece[] {
  switch (node.type) {
    case "List":
      return node.nodes;
    case "Text":
    case "Number":
      return node.text;
    case "Comment":
      return left + node.text + right;
    case "Action":
      return [left, node.pipe, right];
    case "Pipe": {
      const commands = separated(node.cmds, " | ");
      return node.decl?.length
        ? [...separated(node.decl, ", "), node.isAssign ? " = " : " := ", ...commands]
        : commands;
    }
    case "Command":
      return separated(node.args, " ", asOperand);
    case "Identifier":
      return node.ident;
    case "Field":
      return `.${node.ident.join(".")}`;
    case "Variable":
      return node.ident.join(".");
    case "Chain":
      return [...asOperand(node.node), `.${node.field.join(".")}`];
    case "Dot":
      return ".";
    case "Nil":
      return "nil";
    case "Bool":
      return String(node.value);
    case "String":
      return node.quoted;
    case "If":
    case "Range":
    case "With": {
      const otherwise = node.elseList ? [`${left}else${right}`, node.elseList] : [];
      return [left + BRANCH_KEYWORDS[node.type], node.pipe, right, node.list, ...otherwise, `${left}end${right}`];
    }
    case "Template":
      return [`${left}template ${goQuote(node.name)}`, ...(node.pipe ? [" ", node.pipe] : []), right];
    case "Break":
      return `${left}break${right}`;
    case "Continue":
      return `${left}continue${right}`;
    default:
      throw new TypeError(`unknown node type ${goQuote(String((node as Node).type))}`);
  }
}

/**
 * The canonical text of a tree or node, as Go prints it. A tree uses its own delimiters. A node does not know
 * them, so pass its tree as `delimiters` if they are not the usual ones.
 *
 * @example
 * printTemplate(parseTemplate("{{- .A|.B }}").get("t")); // "{{.A | .B}}"
 */
export function printTemplate(start: Tree | Node, delimiters?: Delimiters): string {
  const pending: Piece[] = [rootOf(start)];
  // `trees.map(printTemplate)` passes an index here.
  const { left, right } = delimitersOf(
    typeof delimiters === "object" ? delimiters : start.type === "Tree" ? start : {},
  );
  let text = "";
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const pieces = typeof next === "string" ? next : spell(next, left, right);
    if (typeof pieces === "string") text += pieces;
    else for (let at = pieces.length - 1; at >= 0; at--) pending.push(pieces[at]);
  }
  return text;
}
