// Command-line flags in the syntax of Go's `flag` package: `flag:parse`, and the command's own.
import { asNumber } from "../values/convert.js";
import { badValue, messageOf } from "../values/errors.js";
import { ElvishList } from "../values/list.js";
import { isNumber } from "../values/numbers.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";

/** The arguments do not fit the flags. */
export class FlagError extends Error {}

export function checkFlagDefault(value: Value): Value {
  if (typeof value === "boolean" || typeof value === "string" || isNumber(value) || value instanceof ElvishList)
    return value;
  throw badValue("flag default value", "boolean, number, string or list", repr(value));
}

function booleanFrom(name: string, text: string): boolean {
  if (/^(1|t|T|true|TRUE|True)$/.test(text)) return true;
  if (/^(0|f|F|false|FALSE|False)$/.test(text)) return false;
  throw new FlagError(`invalid boolean value ${JSON.stringify(text)} for -${name}: parse error`);
}

/** Reads `text` as the type of `model`. */
function valueFrom(name: string, text: string | undefined, model: Value): Value {
  if (text === undefined) throw new FlagError(`flag needs an argument: -${name}`);
  if (typeof model === "string") return text;
  if (model instanceof ElvishList) return ElvishList.adopt(text.split(","));
  try {
    return asNumber(text);
  } catch (error) {
    throw new FlagError(`invalid value ${JSON.stringify(text)} for flag -${name}: ${messageOf(error)}`);
  }
}

/** The type of a flag is that of its default. Flags stop at `-`, at another word, or after `--`. */
export function parseFlags(
  args: readonly string[],
  defaults: ReadonlyMap<string, Value>,
): { flags: Map<string, Value>; rest: string[] } {
  const flags = new Map(defaults);
  let next = 0;
  while (/^-./s.test(args[next] ?? "")) {
    const arg = args[next++];
    if (arg === "--") break;
    const [, name, attached] = /^--?([^-=][^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
    if (name === undefined) throw new FlagError(`bad flag syntax: ${arg}`);
    const model = defaults.get(name);
    if (model === undefined) {
      throw new FlagError(
        name === "h" || name === "help" ? "flag: help requested" : `flag provided but not defined: -${name}`,
      );
    }
    flags.set(
      name,
      typeof model === "boolean"
        ? booleanFrom(name, attached ?? "true")
        : valueFrom(name, attached ?? args[next++], model),
    );
  }
  return { flags, rest: args.slice(next) };
}
