// A pasted nginx `log_format` or Apache `LogFormat` -> a grammar.
import { Replacement } from "../../engine/layout.js";
import { Seek } from "../../engine/pattern-layout.js";
import { quoted } from "../../errors/printable.js";
import { CODES } from "../codes.js";
import { apacheParts } from "./apache.js";
import {
  accept,
  capture,
  END,
  type Expression,
  either,
  type Grammar,
  optional,
  REST,
  repeat,
  run,
  until,
} from "./grammar.js";
import { nginxParts } from "./nginx.js";
import { type Variable, wrongFormat } from "./variable.js";

/** Those of Apache, and of nginx in both of its modes. */
function serverEscapes(): Record<string, number> {
  const [x, u] = [CODES.xHH, CODES.uHHHH].map(([, code]) => Replacement.Coded + code);
  return { '"': 34, "\\": 92, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, x, u };
}

/** Units up to one of `stops`. */
function runUpTo(stops: string): Expression {
  return run(new RegExp(`[^${stops.replace(/\W/g, "\\$&")}]`), 0);
}

/** All up to `literal`, or up to the mark that opens a variable which touches this one. */
function valueBefore(variable: Variable, next: Variable, literal: string): Expression {
  if (variable.isOnlyOpener) return optional(variable.opener as string);
  if (next.opener) return runUpTo(next.opener + literal.slice(0, 1));
  throw wrongFormat(`${quoted(variable.name)} touches ${quoted(next.name)}, so nothing shows where it ends`);
}

/** A value, and the literal after it. */
function valueAnd(variable: Variable, literal: string, isEscaped: boolean): Expression {
  if (!literal) return capture(variable, REST);
  const plain = until(literal, variable, isEscaped && literal[0] === '"' ? Seek.SkipsEscapes : 0);
  if (literal[0] !== " ") return plain;
  // These hold spaces without being quoted.
  const item = run(/[^ ]/);
  if (variable.spaces)
    return either([capture(variable, Array(variable.spaces).fill([item, " "]), item), literal], plain);
  if (!variable.isList) return plain;
  const listed = run(/[^ ,]/);
  const separator = literal === " : " ? either(", ", ",") : either(", ", ",", " : ");
  return either([capture(variable, listed, repeat(separator, listed)), literal], plain);
}

/** @throws {TypeError} saying what is wrong with the format. */
export function logFormatGrammar(source: string): Grammar {
  const { parts, isEscaped } = /\$\{?[a-z]|^\s*log_format\b/i.test(source) ? nginxParts(source) : apacheParts(source);
  const variables: Variable[] = [];
  const literals = [""];
  for (const part of parts) {
    if (typeof part === "string") literals[variables.length] += part;
    else literals[variables.push(part)] = "";
  }
  if (variables.length === 0) throw wrongFormat("it has no variable such as $remote_addr or %h");
  if (/[\r\n]/.test(literals.join(""))) throw wrongFormat("it writes a line break; describe one line");
  const values = variables.map((variable, i): Expression => {
    const next = variables[i + 1];
    if (literals[i + 1] || !next) return valueAnd(variable, literals[i + 1], isEscaped);
    return capture(variable, valueBefore(variable, next, literals.slice(i + 1).find(Boolean) ?? ""));
  });
  return {
    line: [literals[0], values, run(/ /, 0), END, accept(variables.at(-1))],
    columns: variables.map((variable) => [variable]),
    traits: 0,
    escapes: isEscaped ? serverEscapes() : undefined,
  };
}
