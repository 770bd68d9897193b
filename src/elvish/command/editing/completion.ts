// Completes commands, variables and paths, for the prompt and the language server.
import { parseElvish, quoteCommandName, quoteVariableName } from "../../../grammars/elvish/index.js";
import { SPECIAL_FORMS } from "../../compile/special/index.js";
import type { Interpreter } from "../../embed/interpreter.js";
import { isDirectory, namesIn } from "../../host/files.js";
import { PREDEFINED } from "../../modules/predefined.js";
import { Namespace } from "../../run/namespace.js";
import { repr } from "../../values/repr.js";
import { type Mention, mentionsIn, type Outline, outlineOf } from "./outline.js";

export interface Candidate {
  readonly label: string;
  /** What replaces the text from `from` to the cursor. */
  readonly text: string;
}

export interface Completion {
  readonly kind: "command" | "variable" | "path";
  readonly from: number;
  readonly candidates: readonly Candidate[];
}

/** Is put at the cursor, so that there is a word even where nothing has been typed. */
const STAND_IN = "x";

/** Of the modules that the source imports, only predefined ones are loaded: any other could do anything. */
async function namespaceNamed(interpreter: Interpreter, { modules }: Outline, name: string): Promise<unknown> {
  const spec = modules.get(name);
  if (spec === undefined || !PREDEFINED.has(spec)) return interpreter.evalWord(`$${quoteVariableName(name)}`);
  return (await interpreter.eval(`use-mod ${spec}`, { global: new Namespace() })).values[0];
}

async function variableNames(interpreter: Interpreter, outline: Outline, typed: string): Promise<string[]> {
  if (typed.startsWith("E:")) return interpreter.host.env.names().map((name) => `E:${name}`);
  if (typed.startsWith("e:")) return interpreter.externalCommands(typed.slice(2)).map((name) => `e:${name}~`);
  const qualifier = typed.slice(0, typed.lastIndexOf(":") + 1);
  if (qualifier === "") return [...interpreter.visibleNames(), ...outline.names];
  const namespace = await namespaceNamed(interpreter, outline, qualifier);
  return namespace instanceof Namespace ? Array.from(namespace.keys(), (name) => qualifier + name) : [];
}

function candidatesFrom(names: readonly string[], typed: string, spell: (name: string) => string): Candidate[] {
  const fitting = [...new Set(names)].filter((name) => name.startsWith(typed)).sort();
  return fitting.map((label) => ({ label, text: spell(label) }));
}

/** The directory stays as it was typed, with its `~` or its variables, unless it is inside quotes. */
function completePath(interpreter: Interpreter, written: string, from: number): Completion {
  const path = interpreter.evalWord(written);
  if (typeof path !== "string") return { kind: "path", from, candidates: [] };
  const { files } = interpreter.host;
  const directory = path.slice(0, path.lastIndexOf("/") + 1);
  const typed = path.slice(directory.length);
  const kept = /^[^'"]*\//.exec(written)?.[0] ?? "";
  const respelled = directory.slice(String(interpreter.evalWord(kept)).length);
  const names = namesIn(files, directory || ".")
    .filter((name) => name.startsWith(typed) && (typed.startsWith(".") || !name.startsWith(".")))
    .map((name) => (isDirectory(files, directory + name) ? `${name}/` : name));
  const spell = (name: string): string => {
    const text = repr(respelled + name);
    // Once a quote is open it stays, so that the candidates still begin with what was typed.
    return kept + (written[kept.length] === "'" && !/^['"]/.test(text) ? `'${text}'` : text);
  };
  return { kind: "path", from, candidates: candidatesFrom(names, typed, spell) };
}

async function completeCommand(
  interpreter: Interpreter,
  outline: Outline,
  typed: string,
  from: number,
): Promise<Completion> {
  const own = (await variableNames(interpreter, outline, typed)).filter((name) => /[~:]$/.test(name));
  const names = [
    ...SPECIAL_FORMS,
    ...own.map((name) => name.replace(/~$/, "")),
    ...interpreter.externalCommands(typed),
  ];
  return { kind: "command", from, candidates: candidatesFrom(names, typed, quoteCommandName) };
}

async function completeVariable(
  interpreter: Interpreter,
  outline: Outline,
  { text, from }: Mention,
): Promise<Completion> {
  const sigil = text.startsWith("@") ? "$@" : "$";
  const typed = text.slice(sigil.length - 1, -STAND_IN.length);
  const candidates = candidatesFrom(await variableNames(interpreter, outline, typed), typed, quoteVariableName);
  return { kind: "variable", from: from + sigil.length, candidates };
}

/** `code` is the source up to the cursor. In a comment there is no completion. */
export async function complete(interpreter: Interpreter, code: string): Promise<Completion | undefined> {
  const { tree } = parseElvish(code + STAND_IN);
  const mention = mentionsIn(tree).find(({ to }) => to === tree.source.length);
  if (!mention) return undefined;
  const outline = outlineOf(parseElvish(code).tree);
  if (mention.role === "variable") return completeVariable(interpreter, outline, mention);
  const { from } = mention.word;
  const written = code.slice(from);
  if (mention.role === "argument" || written.includes("/")) return completePath(interpreter, written, from);
  return completeCommand(interpreter, outline, mention.text.slice(0, -STAND_IN.length), from);
}
