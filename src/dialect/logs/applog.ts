// Any log whose entries start with a time.
import { Trait } from "../../engine/pattern-layout.js";
import {
  accept,
  ahead,
  capture,
  END,
  either,
  type Grammar,
  not,
  optional,
  REST,
  repeat,
  routine,
  run,
  word,
} from "../pattern/grammar.js";
import { anyTime, digits } from "./times.js";

export const LEVELS =
  "info debug warn warning error trace fatal notice critical severe crit alert emerg emergency panic verbose " +
  "information note log fine finer finest config success err inf wrn dbg ftl vrb trc";

export function applogGrammar(): Grammar {
  const keys = ["time", "level", "message"].map((name) => ({ name }));
  const [time, level, message] = keys;
  const colour = ["\x1b[", run(/[\d;]/, 0), "m"];
  const colours = repeat(colour);
  const blanks = run(/[ \t]/, 0);
  const gap = [blanks, repeat(colour, blanks)];
  const atGap = either(ahead(run(/[ \t]/, 1, 1)), END);

  const levelWord = routine(capture(level, word(LEVELS)), colours);
  // "Error opening file" has no level, so a bare one is in capitals or is set apart.
  const bareLevel = either(
    [ahead(run(/[A-Z]/, 3)), levelWord, either([":", atGap], atGap, ahead("|"), ahead("["))],
    [levelWord, either([":", atGap], ahead(either("\t", "  ")))],
  );
  const anyLevel = routine(either(["[", gap, levelWord, gap, "]", optional(":")], bareLevel));
  const rule = [run(/[-|]/, 1, 1), gap];
  const levelAfterTime = either([anyLevel, gap, optional("- ")], [rule, anyLevel, gap, optional(rule)], []);

  const stamp = routine(capture(time, anyTime()));
  // The kernel counts seconds since it started, and Nagios since 1970.
  const seconds = capture(time, either([digits(1, 10), ".", digits(6)], ["1", digits(9)]));
  const opening = either(
    [stamp, colours, either(atGap, [":", atGap], ahead("|"))],
    [
      "[",
      colours,
      stamp,
      colours,
      either("]", [" ", levelWord, "]"], [" ", anyLevel, "]"]),
      not(run(/[,;]/)),
      optional(":"),
    ],
    ["[", run(/ /, 0), seconds, "] "],
    // MySQL's slow log.
    ["# Time: ", stamp],
  );
  const glog = [capture(level, run(/[IWEF]/, 1, 1)), capture(time, digits(4, 8), " ", run(/[\d:.]/, 8)), atGap];
  const levelFirst = [anyLevel, gap, either([stamp, colours, atGap], ["[", stamp, "]"])];
  return {
    line: [
      colours,
      either([opening, gap, levelAfterTime], [glog, gap], [levelFirst, gap]),
      capture(message, REST),
      accept(message),
    ],
    columns: keys.map((key) => [key]),
    traits: Trait.JoinsLines,
    log: { name: "applog", orphans: message },
  };
}
