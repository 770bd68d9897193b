import { quoted } from "../../errors/printable.js";
import type { Delimiters } from "./nodes.js";

/** How to read a template. */
export interface TemplateOptions extends Delimiters {
  /** The name of the top-level tree, also used in error messages. By default `"t"`. */
  readonly name?: string;
  /** The names of the functions that may be called, or a map or object with those keys. By default none. */
  readonly funcs?: Iterable<string> | ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>;
  /** Keep comments. */
  readonly parseComments?: boolean;
  /** Accept any identifier as a function. */
  readonly skipFuncCheck?: boolean;
}

export interface Settings extends Required<Omit<TemplateOptions, "funcs">> {
  readonly funcs: ReadonlySet<string>;
}

/** The functions that Go gives every template. The parser knows them only if they are listed in `funcs`. */
export const builtinFuncs: readonly string[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ "and call eq ge gt html index js le len lt ne not or print printf println slice urlquery".split(" "),
);

const OPTION_TYPES: Readonly<Record<string, string>> = {
  name: "string",
  left: "string",
  right: "string",
  funcs: "object",
  parseComments: "boolean",
  skipFuncCheck: "boolean",
};

function checkOption(name: string, value: unknown): void {
  if (!Object.hasOwn(OPTION_TYPES, name)) {
    throw new TypeError(`unknown option ${quoted(name)}; the options are ${Object.keys(OPTION_TYPES).join(", ")}`);
  }
  if (value !== undefined && (value === null || typeof value !== OPTION_TYPES[name])) {
    const wanted = name === "funcs" ? "a list of names" : `a ${OPTION_TYPES[name]}`;
    throw new TypeError(`${name} must be ${wanted}, not ${value === null ? "null" : `a ${typeof value}`}`);
  }
}

function functionNames(funcs: NonNullable<TemplateOptions["funcs"]>): ReadonlySet<string> {
  const given = funcs instanceof Map ? funcs.keys() : Symbol.iterator in funcs ? funcs : Object.keys(funcs);
  const names = given instanceof Set ? given : new Set<unknown>(given as Iterable<unknown>);
  for (const name of names) {
    if (typeof name !== "string") throw new TypeError(`funcs must hold names, not a ${typeof name}`);
  }
  return names;
}

export function delimitersOf({ left, right }: Delimiters): Required<Delimiters> {
  checkOption("left", left);
  checkOption("right", right);
  return { left: left || "{{", right: right || "}}" };
}

export function settingsOf(options: TemplateOptions): Settings {
  if (typeof options !== "object" || options === null) throw new TypeError("options must be an object");
  for (const [name, value] of Object.entries(options)) checkOption(name, value);
  const { name = "t", funcs = [], parseComments = false, skipFuncCheck = false } = options;
  const { left, right } = delimitersOf(options);
  return { name, left, right, funcs: functionNames(funcs), parseComments, skipFuncCheck };
}
