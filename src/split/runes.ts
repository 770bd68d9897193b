// Runs rune processors over one element whose bounds and escapes the kernel has found.
import { readCodes, textOfCodes } from "../engine/codes.js";
import { Replacement } from "../engine/layout.js";
import { firstCutFrom, replacementText } from "../engine/offsets.js";
import { InvalidCharError, type ParseError } from "../errors/parse-error.js";
import { locate } from "../errors/position.js";
import { messageOf, PROCESSOR_REMEDY, requireText } from "../errors/processor.js";
import { findNotInWindowsPath } from "./charset.js";
import type { Plan } from "./plan.js";
import { NotInCharset } from "./processors.js";

function charError(thrown: unknown, text: string, index: number, char: string): ParseError {
  const place = locate(text, index);
  if (thrown instanceof NotInCharset) {
    return new InvalidCharError("not-in-charset", place, thrown.char, thrown.message, "take it out or replace it");
  }
  return new InvalidCharError("processor", place, char, messageOf(thrown), PROCESSOR_REMEDY, { cause: thrown });
}

/** The value of `text` from `start` to `end`, less its `cuts`, after the plan's rune processors. */
export function processRunes(plan: Plan, text: string, start: number, end: number, cuts: Int32Array): string {
  let element = "";
  // Where each unit of the element came from, to place a fault that only shows in the whole path.
  const sources: number[] = [];

  function checkPath(): void {
    const at = plan.windowsPath ? findNotInWindowsPath(element) : -1;
    if (at >= 0) throw charError(new NotInCharset(element[at]), text, sources[at], element[at]);
  }

  function add(char: string, index: number, escaped: boolean): void {
    let result: string | null = char;
    try {
      const context = { index, escaped, element };
      for (const processor of plan.processors) {
        result = requireText(processor(result, context));
        if (result === null) return;
      }
    } catch (thrown) {
      checkPath();
      throw charError(thrown, text, index, char);
    }
    element += result;
    while (plan.windowsPath && sources.length < element.length) sources.push(index);
  }

  let escapedAt = -1;
  for (let at = start, cut = firstCutFrom(cuts, start); at < end; ) {
    if (cuts[cut] === at && cuts[cut + 2] >= Replacement.Coded) {
      const codes = readCodes(text, cuts, cut, cuts.length, end);
      // Not as escaped, or `replaceEscaped` would take \x6e for \n.
      for (const char of textOfCodes(codes)) add(char, at, false);
      at = codes.end;
      cut = codes.lastCut + 3;
    } else if (cuts[cut] === at) {
      const replaced = replacementText(cuts[cut + 2], plan.runeProgram().replacements);
      for (const char of replaced) add(char, at + (plan.dialect.escape?.length ?? 0), true);
      at = cuts[cut + 1];
      if (cuts[cut + 2] === Replacement.EscapeMark) escapedAt = at;
      cut += 3;
    } else {
      const char = String.fromCodePoint(text.codePointAt(at) as number);
      add(char, at, at === escapedAt);
      at += char.length;
    }
  }
  checkPath();
  return element;
}
