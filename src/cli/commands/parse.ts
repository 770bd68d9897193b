import { basename } from "node:path";
import { ParseError } from "../../errors/parse-error.js";
import { readText } from "../../node/text-file.js";
import type { Command } from "../command.js";
import { type Flags, UsageError } from "../flags.js";
import { Inputs } from "../inputs.js";
import { writeJson } from "../json.js";
import { listOf } from "../read-flags.js";

interface Parsed {
  readonly tree?: unknown;
  readonly errors?: readonly ParseError[];
}

type Parser = (text: string, name: string) => Parsed;

const TEMPLATE_FLAGS = { left: "value", right: "value", funcs: "list", comments: "switch" } as const;

const GRAMMARS: Readonly<Record<string, (flags: Flags) => Promise<Parser>>> = {
  async gotemplate(flags) {
    const { parseTemplate, builtinFuncs } = await import("../../grammars/gotemplate/index.js");
    const options = {
      left: flags.text("left"),
      right: flags.text("right"),
      funcs: [...builtinFuncs, ...(listOf(flags, "funcs") ?? [])],
      skipFuncCheck: !flags.has("funcs"),
      parseComments: flags.has("comments"),
    };
    return (text, name) => ({ tree: Object.fromEntries(parseTemplate(text, { ...options, name })) });
  },
  async directives() {
    const { parseDirectives } = await import("../../grammars/directives/index.js");
    return (text) => ({ tree: parseDirectives(text) });
  },
  async elvish() {
    const { parseElvish } = await import("../../grammars/elvish/index.js");
    return (text) => parseElvish(text);
  },
};

export const command: Command = {
  flags: { grammar: "value", check: "switch", encoding: "value", "fallback-encoding": "value", ...TEMPLATE_FLAGS },
  async run({ flags, output, reporter }) {
    const grammar = flags.choice("grammar", Object.keys(GRAMMARS));
    if (!grammar) throw new UsageError("parse needs --grammar gotemplate, directives or elvish");
    const misplaced = grammar !== "gotemplate" && Object.keys(TEMPLATE_FLAGS).find((name) => flags.has(name));
    if (misplaced) throw new UsageError(`--${misplaced} is for --grammar gotemplate only`);
    const parse = await GRAMMARS[grammar](flags);
    let isSound = true;
    for (const file of new Inputs(flags.operands, reporter).files()) {
      let parsed: Parsed;
      try {
        const text = await readText(file, {
          encoding: flags.text("encoding"),
          fallbackEncoding: flags.text("fallback-encoding"),
          onWarning: reporter.warn,
        });
        parsed = parse(text, basename(reporter.source));
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        parsed = { errors: [error] };
      }
      if (parsed.tree && !flags.has("check")) writeJson(output, parsed.tree);
      for (const error of parsed.errors ?? []) reporter.error(error);
      isSound &&= !parsed.errors?.length;
    }
    return isSound;
  },
};
