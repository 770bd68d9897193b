// The structure of a regular expression. What its atoms match is left to ranges.ts, which takes longer to find out.

export interface Char {
  readonly type: "char";
  readonly code: number;
}

/** A pattern for one character, such as `a`, `.` or `[^\s,]`, with the flags that bear on it. */
export interface Atom {
  readonly type: "atom";
  readonly source: string;
  readonly flags: string;
}

export interface Repeat {
  readonly type: "repeat";
  readonly body: Pattern;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
}

export interface Lookahead {
  readonly type: "ahead";
  readonly body: Pattern;
  readonly isNegated: boolean;
  /** Equal for lookaheads whose bodies are written alike. */
  readonly key: string;
}

export type Pattern =
  | Char
  | Atom
  | { readonly type: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | Repeat
  | Lookahead
  /** A test of the character before, which `^` and `\b` are made of. */
  | { readonly type: "behind"; readonly body: Atom; readonly isNegated: boolean };

/** A whole regular expression or literal. */
export interface Expression {
  readonly root: Pattern;
  /** With a lazy repeat, the order of alternatives decides where a match ends. Otherwise the longest wins. */
  readonly isOrdered: boolean;
  /** Without the u flag, an atom may stand for half of a surrogate pair. */
  readonly isUnicode: boolean;
}

/** Is told of a part that no DFA can match. If it returns, the part counts as empty. */
type OnUnsupported = (problem: string, remedy: string) => void;

const MAX_GROUP_DEPTH = 200;
const QUANTIFIER = /([*+?]|\{(\d+)(,(\d*))?\})(\?)?/y;
const GROUP_OPENING = /\((?:\?(?:[=!]|<[=!]|<[^>]*>|[^:]*:))?/y;
const PAIR = /^(?:\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\?[^\0-\uffff])$/u;
const ESCAPE =
  /\\(?:u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|0[0-7]{0,2}|.)/suy;

const EMPTY: Pattern = { type: "sequence", parts: [] };
const ANY: Atom = { type: "atom", source: ".", flags: "su" };
const ANY_IN_LINE: Atom = { type: "atom", source: ".", flags: "u" };

export const ANY_CHAR: Expression = { root: ANY, isOrdered: false, isUnicode: true };

function atomFlagsOf(flags: string): string {
  return flags.replace(/[^isuv]/g, "");
}

/** A character that stands for itself, or with the i flag for each of its cases. */
function plainChar(code: number, flags: string): Pattern {
  const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
  const mayFold = isLetter || (code >= 0x80 && (code <= 0xffff || /[uv]/.test(flags)));
  return mayFold && flags.includes("i")
    ? { type: "atom", source: String.fromCodePoint(code), flags }
    : { type: "char", code };
}

/** With the i flag among `flags`, it matches `text` in any case. */
export function literalExpression(text: string, flags = ""): Expression {
  const atomFlags = atomFlagsOf(flags);
  const parts: Pattern[] = [];
  for (const char of text) parts.push(plainChar(char.codePointAt(0) as number, atomFlags));
  return { root: { type: "sequence", parts }, isOrdered: false, isUnicode: true };
}

function ahead(body: Atom, isNegated: boolean): Pattern {
  return { type: "ahead", body, isNegated, key: `${body.flags}/${body.source}` };
}

/** `\b` is a word character on one side only, and `\B` on both sides or neither. */
function wordBoundary(flags: string, isNegated: boolean): Pattern {
  const word: Atom = { type: "atom", source: "\\w", flags };
  const sides = (followsWord: boolean): Pattern => ({
    type: "sequence",
    parts: [{ type: "behind", body: word, isNegated: !followsWord }, ahead(word, followsWord !== isNegated)],
  });
  return { type: "choice", parts: [sides(true), sides(false)] };
}

/** The platform has checked the syntax. */
class PatternParser {
  readonly isUnicode: boolean;
  hasLazyRepeat = false;
  private readonly source: string;
  private readonly flags: string;
  /** `^` and `$` hold where this is not before, or not ahead. */
  private readonly inside: Atom;
  private readonly onUnsupported: OnUnsupported;
  private at = 0;

  constructor({ source, flags }: RegExp, onUnsupported: OnUnsupported, isMultiline: boolean) {
    this.source = source;
    this.flags = atomFlagsOf(flags);
    this.isUnicode = /[uv]/.test(flags);
    this.inside = isMultiline || flags.includes("m") ? ANY_IN_LINE : ANY;
    this.onUnsupported = onUnsupported;
  }

  choice(depth: number): Pattern {
    if (depth > MAX_GROUP_DEPTH) this.unsupported(`nests groups deeper than ${MAX_GROUP_DEPTH}`, "flatten the pattern");
    const parts = [this.sequence(depth)];
    while (this.source[this.at] === "|") {
      this.at++;
      parts.push(this.sequence(depth));
    }
    return parts.length === 1 ? parts[0] : { type: "choice", parts };
  }

  private sequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    for (let char = this.source[this.at]; char && char !== "|" && char !== ")"; char = this.source[this.at]) {
      parts.push(this.repeated(char === "(" ? this.group(depth) : this.single(char)));
    }
    return parts.length === 1 ? parts[0] : { type: "sequence", parts };
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private repeated(body: Pattern): Pattern {
    const match = "*+?{".includes(this.source[this.at]) && this.take(QUANTIFIER);
    if (!match) return body;
    const [, mark, from, comma, to, lazyMark] = match;
    const [least, most] = from
      ? [Number(from), comma ? Number(to || Infinity) : Number(from)]
      : [mark === "+" ? 1 : 0, mark === "?" ? 1 : Infinity];
    const isLazy = lazyMark !== undefined;
    this.hasLazyRepeat ||= isLazy;
    return { type: "repeat", body, least, most, isLazy };
  }

  private group(depth: number): Pattern {
    const [opening] = this.take(GROUP_OPENING) as RegExpExecArray;
    const from = this.at;
    const body = this.choice(depth + 1);
    const key = `${this.flags} ${this.inside.flags}/${this.source.slice(from, this.at++)}`;
    if (opening === "(?=" || opening === "(?!") return { type: "ahead", body, isNegated: opening === "(?!", key };
    if (opening === "(?<=" || opening === "(?<!") {
      const remedy = "let the token before it enter a mode that has this rule; \\b and ^ need no mode";
      return this.unsupported("has a look-around that looks behind", remedy);
    }
    if (opening !== "(?:" && opening.endsWith(":")) {
      this.unsupported("has a group with flags", "spell out what they mean there, as [aA] for (?i:a)");
    }
    return body;
  }

  private single(first: string): Pattern {
    if (first === "[") return this.atom(this.bracketed());
    if (first === "\\") return this.escaped();
    const code = this.source.codePointAt(this.at) as number;
    this.at += code > 0xffff ? 2 : 1;
    if (first === "^") return { type: "behind", body: this.inside, isNegated: true };
    if (first === "$") return ahead(this.inside, true);
    return first === "." ? this.atom(first) : plainChar(code, this.flags);
  }

  private escaped(): Pattern {
    const [text] = this.take(ESCAPE) as RegExpExecArray;
    if (text === "\\b" || text === "\\B") return wordBoundary(this.flags, text === "\\B");
    if (/^\\[1-9k]/.test(text)) {
      const remedy = `write an alternative for each text of the group, as in /"[^"]*"|'[^']*'/, or use a function rule`;
      return this.unsupported("has a back-reference", remedy);
    }
    if (text === "\\c") return this.unsupported("has \\c without a letter", "escape the backslash");
    // A surrogate pair outside a class is one character, whatever the flags.
    if (!this.isUnicode && PAIR.test(text)) return { type: "atom", source: text.replace(/^\\(?!u)/, ""), flags: "u" };
    return this.atom(text);
  }

  private bracketed(): string {
    const from = this.at;
    const nests = this.flags.includes("v");
    for (let open = 0; open > 0 || this.at === from; this.at++) {
      const char = this.source[this.at];
      if (char === "\\") this.at++;
      else if (char === "]") open--;
      else if (char === "[" && (nests || open === 0)) open++;
    }
    return this.source.slice(from, this.at);
  }

  private atom(source: string): Atom {
    for (const [text] of source.matchAll(/\\[pPuq]\{[^}]*\}|\\./gs)) {
      if (text.length === 2) continue;
      if (!this.isUnicode) {
        const remedy = "add the flag if that is a Unicode escape, or drop the backslash if it is plain text";
        this.unsupported(`has ${text} but no u flag`, remedy);
      } else if (/^\\q|RGI_|Basic_Emoji|Keycap_Sequence/.test(text)) {
        this.unsupported(`has ${text}, a class of strings`, "list the strings as alternatives, or use a function rule");
      }
    }
    return { type: "atom", source, flags: this.flags };
  }

  private unsupported(problem: string, remedy: string): Pattern {
    this.onUnsupported(problem, remedy);
    return EMPTY;
  }
}

/** `isMultiline` implies the m flag. */
export function parseExpression(pattern: RegExp, onUnsupported: OnUnsupported, isMultiline = false): Expression {
  const parser = new PatternParser(pattern, onUnsupported, isMultiline);
  return { root: parser.choice(0), isOrdered: parser.hasLazyRepeat, isUnicode: parser.isUnicode };
}

export function alternativesOf(pattern: Pattern): readonly Pattern[] {
  return pattern.type === "choice" ? pattern.parts.flatMap(alternativesOf) : [pattern];
}

/** The fewest characters that a match takes, if each atom takes `lengthOf` it. Assertions are taken to hold. */
export function shortestMatch(pattern: Pattern, lengthOf: (atom: Atom) => number = () => 1): number {
  switch (pattern.type) {
    case "char":
      return 1;
    case "atom":
      return lengthOf(pattern);
    case "sequence":
      return pattern.parts.reduce((sum, part) => sum + shortestMatch(part, lengthOf), 0);
    case "choice":
      return pattern.parts.reduce((least, part) => Math.min(least, shortestMatch(part, lengthOf)), Infinity);
    case "repeat":
      return pattern.least === 0 ? 0 : pattern.least * shortestMatch(pattern.body, lengthOf);
    default:
      return 0;
  }
}
