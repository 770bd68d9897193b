import { parseElvish } from "../../../grammars/elvish/index.js";
import { splitSigil } from "../../compile/syntax.js";
import { splitName } from "../../run/namespace.js";
import { mentionsIn, outlineOf } from "../editing/outline.js";
import { BUILTIN_DESCRIPTIONS } from "./builtin-descriptions.js";
import { MODULE_DESCRIPTIONS } from "./module-descriptions.js";

function own<Entry>(table: Readonly<Record<string, Entry>> | undefined, key: string): Entry | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** `f~` is described as the command `f`, and any other variable as `$name`. */
const spelled = (name: string): string => (name.endsWith("~") ? name.slice(0, -1) : `$${name}`);

/** Markdown about the builtin or the member of a predefined module at `offset`, if there is one. */
export function describeAt(code: string, offset: number): string | undefined {
  const { tree } = parseElvish(code);
  const mention = mentionsIn(tree).find(({ role, from, to }) => role !== "argument" && from <= offset && offset <= to);
  if (!mention) return undefined;
  const name = mention.role === "command" ? `${mention.text}~` : splitSigil(mention.text)[1];
  const { names, modules } = outlineOf(tree);
  const [first, member, ...deeper] = splitName(name);
  if (deeper.length > 0 || (names.has(first) && !modules.has(first))) return undefined;
  const module = member === undefined ? "builtin" : (modules.get(first) ?? first.slice(0, -1));
  const description = own(
    module === "builtin" ? BUILTIN_DESCRIPTIONS : own(MODULE_DESCRIPTIONS, module),
    spelled(member ?? first),
  );
  return description && `\`${spelled(name)}\`: ${description}`;
}
