import { loopOver } from "../builtins/flow.js";
import type { Task } from "../fibers/pending.js";
import { command, type Definitions, producer, pure, task } from "../run/builtin.js";
import { asCallable, Callable } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { INPUTS, options } from "../run/signature.js";
import { byteLength, rejoined } from "../values/bytes.js";
import { asBoolean, asInteger, asString, asValue } from "../values/convert.js";
import { badValue, exactlyOne } from "../values/errors.js";
import { ElvishList } from "../values/list.js";
import { ElvishMap } from "../values/map.js";
import { kindOf } from "../values/operations.js";
import type { Value } from "../values/value.js";
import type { CompilePattern, Match, Pattern } from "./re-engine.js";

const OFF = [asBoolean, false] as const;
const SEARCH_OPTIONS = options({ posix: OFF, longest: OFF, max: [asInteger, -1] });
const REPLACE_OPTIONS = options({ posix: OFF, longest: OFF, literal: OFF });
const AWK_OPTIONS = options({ sep: [asString, "[ \t]+"], sepPosix: OFF, sepLongest: OFF });

/** Each match as a map, with offsets in bytes. They are counted on from the match before. */
function* describeMatches(text: string, matches: readonly Match[]): Iterable<Value> {
  let [units, bytes] = [0, 0];
  const describe = (from: number, to: number): ElvishMap => {
    if (from < 0) return ElvishMap.of({ text: "", start: -1, end: -1 });
    const found = text.slice(from, to);
    const start = bytes + byteLength(text.slice(units, from));
    return ElvishMap.of({ text: found, start, end: start + byteLength(found) });
  };
  for (const match of matches) {
    bytes += byteLength(text.slice(units, match[0]));
    units = match[0];
    const groups: ElvishMap[] = [];
    for (let i = 0; i < match.length; i += 2) groups.push(describe(match[i], match[i + 1]));
    yield groups[0].assoc("groups", ElvishList.adopt(groups));
  }
}

function* computedReplacement(frame: Frame, replacer: Callable, found: string): Task<string> {
  const replacement = exactlyOne("replacement function output", yield* frame.outputsOf(replacer, [found]));
  if (typeof replacement !== "string") throw badValue("replacement function output", "string", kindOf(replacement));
  return replacement;
}

function* replace(frame: Frame, pattern: Pattern, replacement: Value, text: string, isLiteral: boolean): Task {
  if (typeof replacement !== "string") {
    if (isLiteral) throw badValue("literal replacement", "string", kindOf(replacement));
    if (!(replacement instanceof Callable)) throw badValue("replacement", "string or function", kindOf(replacement));
  }
  let [result, from] = ["", 0];
  for (const match of pattern.matchesIn(text)) {
    result += text.slice(from, match[0]);
    from = match[1];
    if (typeof replacement === "string") result += isLiteral ? replacement : pattern.expand(replacement, text, match);
    else result += yield* computedReplacement(frame, replacement, text.slice(match[0], from));
  }
  yield frame.put(rejoined(result + text.slice(from)));
}

export const re = (compile: CompilePattern): Definitions => ({
  quote: pure([asString], (text) => text.replace(/[\\.+*?()|[\]{}^$]/g, "\\$&")),
  match: pure([asString, asString, options({ posix: OFF })], (source, text, syntax) =>
    compile(source, syntax).isIn(text),
  ),
  find: producer([asString, asString, SEARCH_OPTIONS], (source, text, settings) =>
    describeMatches(text, compile(source, settings).matchesIn(text, settings.max)),
  ),
  replace: task([asString, asValue, asString, REPLACE_OPTIONS], (frame, source, replacement, text, settings) =>
    replace(frame, compile(source, settings), replacement, text, settings.literal),
  ),
  split: producer([asString, asString, SEARCH_OPTIONS], (source, text, settings) =>
    compile(source, settings).split(text, settings.max),
  ),
  awk: command([asCallable, INPUTS, AWK_OPTIONS], (frame, callee, inputs, { sep, sepPosix, sepLongest }) => {
    const separator = compile(sep, { posix: sepPosix, longest: sepLongest });
    return loopOver(inputs, (line) => {
      if (typeof line !== "string") throw new Error("input of re:awk must be string");
      const [trimmed = ""] = /[^ \t](?:.*[^ \t])?/s.exec(line) ?? [];
      return frame.call(callee, [line, ...separator.split(trimmed)]);
    });
  }),
});
