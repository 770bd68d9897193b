// Evaluates a word for an editor, which must not run anything.
import { type Primary, parseElvish } from "../../grammars/elvish/index.js";
import { isString, valueOfText } from "../compile/syntax.js";
import { expandTilde } from "../host/places.js";
import { memberOf, type Namespace, splitName } from "../run/namespace.js";
import type { Runtime } from "../run/runtime.js";
import { concat } from "../values/operations.js";
import type { Value } from "../values/value.js";

function valueOfPrimary({ host, builtins }: Runtime, global: Namespace, primary: Primary): Value | undefined {
  if (primary.kind === "Tilde") return "";
  if (primary.kind !== "Variable") return isString(primary) ? valueOfText(primary) : undefined;
  if (/^E:./s.test(primary.value)) return host.env.get(primary.value.slice(2)) ?? "";
  const [first, ...path] = splitName(primary.value);
  return memberOf(global.lookUp(first) ?? builtins.lookUp(first), path)?.get();
}

/** `undefined` unless the word has only literals, variables and a tilde. An unclosed quote is forgiven. */
export function evaluatePurely(runtime: Runtime, global: Namespace, text: string): Value | undefined {
  const prefix = "nop ";
  const [word] = parseElvish(prefix + text).tree.pipelines[0].forms[0].args;
  if (text === "") return "";
  if (word?.to !== prefix.length + text.length) return undefined;
  try {
    const parts = word.indexings.map(({ head, indices }) =>
      indices.length > 0 ? undefined : valueOfPrimary(runtime, global, head),
    );
    if (!parts.every((part) => part !== undefined)) return undefined;
    const joined = parts.reduce(concat);
    return word.indexings[0].head.kind === "Tilde" ? expandTilde(runtime.host, String(joined)) : joined;
  } catch {
    return undefined;
  }
}
