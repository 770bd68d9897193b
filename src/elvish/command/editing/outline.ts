// What a piece of source declares and mentions, for completion and hover. Scopes are not told apart.
import { type Compound, type Form, type Node, type Tree, walk } from "../../../grammars/elvish/index.js";
import { isString, literalOf, splitSigil } from "../../compile/syntax.js";

export interface Outline {
  /** Variable names, with functions as `f~` and modules as `m:`. */
  readonly names: Set<string>;
  /** The spec behind each module's name. */
  readonly modules: Map<string, string>;
}

const literalsOf = (words: readonly Compound[]): string[] => words.flatMap((word) => literalOf(word) ?? []);

function namesDeclaredBy(head: string | undefined, { args }: Form): string[] {
  const words = literalsOf(args);
  if (head === "var") return words.includes("=") ? words.slice(0, words.indexOf("=")) : words;
  if (head === "fn") return words.slice(0, 1).map((name) => `${name}~`);
  if (head === "for") return words.slice(0, 1);
  return head === "try" ? words.filter((word) => !["catch", "else", "finally"].includes(word)) : [];
}

export function outlineOf(tree: Tree): Outline {
  const outline: Outline = { names: new Set(), modules: new Map() };
  const declare = (names: readonly string[]): void => {
    for (const name of names) outline.names.add(splitSigil(name)[1]);
  };
  walk(tree, (node) => {
    if (node.type === "Primary" && node.kind === "Lambda") {
      declare(literalsOf([...node.elements, ...node.mapPairs.map(({ key }) => key)]));
    }
    if (node.type !== "Form") return;
    const head = literalOf(node.head);
    declare(namesDeclaredBy(head, node));
    const [spec, name = spec?.slice(spec.lastIndexOf("/") + 1)] = head === "use" ? literalsOf(node.args) : [];
    if (name === undefined) return;
    outline.modules.set(`${name}:`, spec);
    declare([`${name}:`]);
  });
  return outline;
}

/** A string or a variable, with the word that it is part of. */
export interface Mention {
  readonly role: "variable" | "command" | "argument";
  /** Without quotes or `$`. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  readonly word: Compound;
}

export function mentionsIn(root: Node): Mention[] {
  const mentions: Mention[] = [];
  const heads = new Set<Node>();
  walk(root, (word) => {
    if (word.type === "Form") heads.add(word.head);
    if (word.type !== "Compound") return;
    for (const { head } of word.indexings) {
      if (head.kind !== "Variable" && !isString(head)) continue;
      const role = head.kind === "Variable" ? "variable" : heads.has(word) ? "command" : "argument";
      mentions.push({ role, text: head.value, from: head.from, to: head.to, word });
    }
  });
  return mentions;
}
