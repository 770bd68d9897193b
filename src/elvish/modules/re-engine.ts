// RE2 patterns on re2js, which takes time linear in the text. It is large, so only `use re` loads it.
import type { RE2JS } from "re2js";
import { wellFormed } from "../values/bytes.js";

type Program = ReturnType<RE2JS["re2"]>;

/** The starts and ends of group 0, group 1 and so on, in code units. An unused group has -1. */
export type Match = readonly number[];

export interface Syntax {
  readonly posix: boolean;
  readonly longest?: boolean;
}

export class Pattern {
  constructor(private readonly program: Program) {}

  isIn(text: string): boolean {
    return this.program.match(wellFormed(text));
  }

  /** At most `max` matches, unless that is negative. */
  matchesIn(text: string, max = -1): Match[] {
    return this.program.findAllSubmatchIndex(wellFormed(text), max) ?? [];
  }

  /** At most `max` pieces, unless that is negative. An empty match at either end adds none. */
  split(text: string, max = -1): string[] {
    if (max === 0) return [];
    if (text === "" && this.program.expr !== "") return [""];
    const pieces: string[] = [];
    let [from, lastStart] = [0, 0];
    for (const [start, end] of this.matchesIn(text, max)) {
      if (pieces.length === max - 1) break;
      if (end !== 0) pieces.push(text.slice(from, start));
      [from, lastStart] = [end, start];
    }
    return lastStart === text.length ? pieces : [...pieces, text.slice(from)];
  }

  /** Fills in `$1`, `$name`, `${1}` and `$$`. */
  expand(template: string, text: string, match: Match): string {
    return template.replace(/\$(?:\$|\{(\w+)\}|(\w+))/g, (whole, braced?: string, bare?: string) => {
      if (whole === "$$") return "$";
      const name = braced ?? bare ?? "";
      const group = /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : this.program.namedGroups[name];
      return match[2 * group] >= 0 ? text.slice(match[2 * group], match[2 * group + 1]) : "";
    });
  }
}

export type CompilePattern = (source: string, syntax: Syntax) => Pattern;

const MOST_CACHED = 256;

export async function loadEngine(): Promise<CompilePattern> {
  const { RE2JS } = await import("re2js");
  // re2js offers the POSIX syntax only on the class of its programs.
  const programs = RE2JS.compile("").re2().constructor as unknown as { compilePOSIX(source: string): Program };
  const cache = new Map<string, Pattern>();
  return (source, { posix, longest }) => {
    const key = (posix ? "p" : longest ? "l" : "-") + source;
    let pattern = cache.get(key);
    if (!pattern) {
      const flags = longest ? RE2JS.LONGEST_MATCH : 0;
      pattern = new Pattern(posix ? programs.compilePOSIX(source) : RE2JS.compile(source, flags).re2());
      if (cache.size === MOST_CACHED) cache.clear();
      cache.set(key, pattern);
    }
    return pattern;
  };
}
