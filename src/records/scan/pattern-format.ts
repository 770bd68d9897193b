// The read options that the pattern kernel serves -> its program.
import { RecentCache } from "../../dialect/cache.js";
import { alignedGrammar } from "../../dialect/logs/aligned.js";
import { applogGrammar } from "../../dialect/logs/applog.js";
import { syslogGrammar } from "../../dialect/logs/syslog.js";
import { PatternProgram } from "../../dialect/pattern/assemble.js";
import { dissectGrammar } from "../../dialect/pattern/dissect.js";
import { accept, either, type Grammar } from "../../dialect/pattern/grammar.js";
import { logFormatGrammar } from "../../dialect/pattern/log-format.js";
import { Trait } from "../../engine/pattern-layout.js";
import type { ReadOptions } from "../options/options.js";

/** Gives each line as one field, under the name that a column without a header has. */
export const WHOLE_LINES = "%{column1}";

const programs = /* @__PURE__ */ new RecentCache<PatternProgram>();

function grammarOf(options: ReadOptions, base: unknown, foundWidths: readonly number[] | undefined): Grammar {
  const { pattern, logFormat, widths } = options;
  if (pattern !== undefined) return dissectGrammar([pattern].flat());
  if (logFormat !== undefined) return logFormatGrammar(logFormat);
  if (base === "aligned") return alignedGrammar(widths ?? foundWidths ?? [1], !widths);
  if (base === "lines") return dissectGrammar([WHOLE_LINES]);
  return base === "syslog" ? syslogGrammar() : applogGrammar();
}

/** Gives `undefined` where the splitting kernel is the one to read `base`, a dialect. */
export function patternProgram(
  options: ReadOptions,
  base: unknown,
  foundWidths: readonly number[] | undefined,
): PatternProgram | undefined {
  const { pattern, logFormat, widths, multiline, comment, trim } = options;
  const isBuiltIn = base === "syslog" || base === "applog" || base === "aligned" || base === "lines";
  if (!isBuiltIn && pattern === undefined && logFormat === undefined) return undefined;
  return programs.get(JSON.stringify([base, pattern, logFormat, widths, foundWidths, multiline, comment, trim]), () => {
    const grammar = grammarOf(options, base, foundWidths);
    const setTrait = (trait: Trait, isOn: boolean | undefined): number =>
      isOn === undefined ? grammar.traits & trait : isOn ? trait : 0;
    return new PatternProgram({
      ...grammar,
      line: comment ? either([comment, accept()], grammar.line) : grammar.line,
      traits: setTrait(Trait.JoinsLines, multiline) | setTrait(Trait.Trims, trim),
    });
  });
}
