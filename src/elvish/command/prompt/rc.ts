// The rc file. One that was written for Elvish often sets up `edit:`, which does not exist here; the rest still runs.
import { type Pipeline, parseElvish } from "../../../grammars/elvish/index.js";
import { literalOf } from "../../compile/syntax.js";
import type { Interpreter } from "../../embed/interpreter.js";
import { hasCode } from "../../host/errors.js";
import type { Source } from "../../run/source.js";
import { messageOf } from "../../values/errors.js";
import { mentionsIn } from "../editing/outline.js";
import { readSource } from "../script.js";
import { type Shell, showFailure } from "../shell.js";
import { printError } from "../streams.js";

const NO_EDITOR = "runecut-elvish has no edit: module";
const ASSIGNING_FORMS: readonly unknown[] = ["set", "tmp", "with", "del"];

function usesEditor(pipeline: Pipeline): boolean {
  return mentionsIn(pipeline).some(({ role, text, word: { parent } }) => {
    const head = parent?.type === "Form" ? literalOf(parent.head) : undefined;
    if (head === "use") return text === "edit" || text === "readline-binding";
    return /^@?edit:/.test(text) && (role !== "argument" || ASSIGNING_FORMS.includes(head));
  });
}

/** Blanks keep the places of what remains. */
function without(code: string, pipelines: readonly Pipeline[]): string {
  const blank = (text: string, { from, to }: Pipeline): string =>
    text.slice(0, from) + text.slice(from, to).replace(/[^\n]/g, " ") + text.slice(to);
  return pipelines.reduce(blank, code);
}

/** The top-level pipelines that use `edit:`, and those that no longer compile without them. */
function skippedPipelines(interpreter: Interpreter, { code }: Source): Pipeline[] {
  const { tree, errors } = parseElvish(code);
  if (errors.length > 0) return [];
  const ownErrors = new Set(interpreter.check(code).errors.map(({ from }) => from));
  const skipped: Pipeline[] = [];
  for (let more = tree.pipelines.filter(usesEditor); more.length > 0; ) {
    skipped.push(...more);
    const caused = interpreter.check(without(code, skipped)).errors.filter(({ from }) => !ownErrors.has(from));
    more = tree.pipelines.filter(
      (next) => !skipped.includes(next) && caused.some(({ from }) => from >= next.from && from < next.to),
    );
  }
  return skipped.sort((a, b) => a.from - b.from);
}

/** A missing file is no error, and no error keeps the prompt from coming. */
export async function runRcFile(shell: Shell, path: string): Promise<void> {
  try {
    const source = await readSource(path);
    const skipped = skippedPipelines(shell.interpreter, source);
    const lines = [...new Set(skipped.map(({ from }) => source.code.slice(0, from).split("\n").length))];
    if (lines.length > 0) {
      await printError(
        `${source.name}: ${NO_EDITOR}; skipped what needs it, on line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}\n`,
      );
    }
    const failure = await shell.run({ ...source, code: without(source.code, skipped) });
    if (!failure) return;
    if (!/\$edit:|exec: "edit:/.test(failure.message)) await showFailure(failure);
    else await printError(`${source.name}: stopped at a module that needs edit:, and ${NO_EDITOR}\n`);
  } catch (error) {
    if (!(error instanceof Error && hasCode(error.cause, "ENOENT"))) await printError(`${messageOf(error)}\n`);
  }
}
