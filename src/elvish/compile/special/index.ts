import type { Form } from "../../../grammars/elvish/index.js";
import type { Compiler } from "../compiler.js";
import { type Command, DO_NOTHING } from "../expression.js";
import { literalOf } from "../syntax.js";
import { ShapeError } from "./arguments.js";
import { compileSet, compileTmp, compileVar, compileWith } from "./assignment.js";
import { compileFor, compileIf, compileTry, compileWhile } from "./control.js";
import { compileFn, compilePragma, compileUse } from "./declarations.js";
import { compileDel } from "./delete.js";
import { compileAnd, compileCoalesce, compileOr } from "./logic.js";

const COMPILERS = new Map<string | undefined, (compiler: Compiler, form: Form) => Command>([
  ["var", compileVar],
  ["set", compileSet],
  ["tmp", compileTmp],
  ["with", compileWith],
  ["del", compileDel],
  ["fn", compileFn],
  ["use", compileUse],
  ["pragma", compilePragma],
  ["and", compileAnd],
  ["or", compileOr],
  ["coalesce", compileCoalesce],
  ["if", compileIf],
  ["while", compileWhile],
  ["for", compileFor],
  ["try", compileTry],
]);

/** The heads that the compiler handles itself. */
export const SPECIAL_FORMS = [...COMPILERS.keys()] as readonly string[];

/** `undefined` if the form is an ordinary command. */
export function compileSpecialForm(compiler: Compiler, form: Form): Command | undefined {
  try {
    return COMPILERS.get(literalOf(form.head))?.(compiler, form);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    compiler.report(error.range, error.message);
    return DO_NOTHING;
  }
}
