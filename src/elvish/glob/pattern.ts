// A word with wildcards, from when it is evaluated until it is expanded.
import { joinsAsText } from "../values/operations.js";
import { repr, toText } from "../values/repr.js";
import { ElvishObject, type Value } from "../values/value.js";

type CharTest = (char: string) => boolean;

export interface Wildcard {
  readonly sign: "?" | "*" | "**";
  readonly matchesHidden: boolean;
  /** Alternatives. With none, any character passes. */
  readonly tests: readonly CharTest[];
}

/** What modifiers say of the pattern as a whole. */
interface Filter {
  readonly allowsNoMatch: boolean;
  readonly excluded: readonly string[];
  readonly type?: "dir" | "regular";
}

const CLASSES = new Map(
  Object.entries({
    control: "\\p{Cc}",
    digit: "\\p{Nd}",
    graphic: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}",
    letter: "\\p{L}",
    // As in Elvish 0.21.
    lower: "\\p{Nd}",
    mark: "\\p{M}",
    number: "\\p{N}",
    print: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S} ",
    punct: "\\p{P}",
    space: "\\p{White_Space}",
    symbol: "\\p{S}",
    title: "\\p{Lt}",
    upper: "\\p{Lu}",
  }),
);

function rangeTest(range: string): CharTest {
  const [, first, sign, last] = /^(.)([-~])(.)$/su.exec(range) ?? [];
  if (first === undefined) throw new Error(`bad range modifier: ${repr(range)}`);
  const codeOf = (char: string): number => char.codePointAt(0) as number;
  const end = codeOf(last) + (sign === "-" ? 1 : 0);
  return (char) => codeOf(char) >= codeOf(first) && codeOf(char) < end;
}

function charTest(modifier: string): CharTest {
  if (modifier.startsWith("range:")) return rangeTest(modifier.slice("range:".length));
  if (modifier.startsWith("set:")) return (char) => modifier.includes(char, "set:".length);
  const members = CLASSES.get(modifier);
  if (members === undefined) throw new Error(`unknown modifier ${repr(modifier)}`);
  const pattern = new RegExp(`[${members}]`, "u");
  return (char) => pattern.test(char);
}

const secondType = (): Error => new Error("only one type modifier allowed");

export class GlobPattern extends ElvishObject {
  constructor(
    readonly parts: readonly (string | Wildcard)[],
    readonly filter: Filter = { allowsNoMatch: false, excluded: [] },
  ) {
    super();
  }

  get kind(): string {
    return "glob-pattern";
  }

  /** Applies a modifier. The pattern is still one wildcard, since indexing comes before joining. */
  override index(modifier: Value): GlobPattern {
    if (typeof modifier !== "string") throw new Error("modifier must be string");
    const { parts, filter } = this;
    const [prefix, argument] = [modifier.slice(0, modifier.indexOf(":") + 1), modifier.replace(/^.*?:/s, "")];
    if (modifier === "nomatch-ok") return new GlobPattern(parts, { ...filter, allowsNoMatch: true });
    if (prefix === "but:") return new GlobPattern(parts, { ...filter, excluded: [...filter.excluded, argument] });
    if (prefix === "type:") {
      if (filter.type) throw secondType();
      if (argument !== "dir" && argument !== "regular") throw new Error("unknown type modifier");
      return new GlobPattern(parts, { ...filter, type: argument });
    }
    const wildcard = parts[0] as Wildcard;
    if (modifier === "match-hidden") return new GlobPattern([{ ...wildcard, matchesHidden: true }], filter);
    return new GlobPattern([{ ...wildcard, tests: [...wildcard.tests, charTest(modifier)] }], filter);
  }

  override concat(right: Value): GlobPattern | undefined {
    if (joinsAsText(right)) return new GlobPattern([...this.parts, toText(right)], this.filter);
    if (!(right instanceof GlobPattern)) return undefined;
    const [a, b] = [this.filter, right.filter];
    if (a.type && b.type) throw secondType();
    return new GlobPattern([...this.parts, ...right.parts], {
      allowsNoMatch: a.allowsNoMatch || b.allowsNoMatch,
      excluded: [...a.excluded, ...b.excluded],
      type: a.type ?? b.type,
    });
  }

  override concatAfter(left: Value): GlobPattern | undefined {
    return joinsAsText(left) ? new GlobPattern([toText(left), ...this.parts], this.filter) : undefined;
  }
}
