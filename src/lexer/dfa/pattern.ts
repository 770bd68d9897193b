import { type Ranges, rangesOf, splitsSurrogates } from "./ranges.js";

export type Pattern =
  | { readonly type: "char"; readonly ranges: Ranges }
  | { readonly type: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly type: "repeat"; readonly body: Pattern; readonly least: number; readonly most: number };

/** Throws the error for a rule that cannot be compiled. */
export type Refuse = (problem: string, remedy: string) => never;

const MAX_GROUP_DEPTH = 200;
const USE_A_FUNCTION = "use a function rule or a mode instead";
const ADD_THE_FLAG = "add the u flag";
const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const GROUP_OPENING = /\((?!\?)|\(\?:|\(\?<[^=!][^>]*>/y;
const PAIR = String.raw`\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}`;
const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|0[0-7]{0,2}|[^])`;

function oneChar(char: string): Pattern {
  const code = char.codePointAt(0) as number;
  return { type: "char", ranges: [code, code + 1] };
}

export function literalPattern(text: string): Pattern {
  return { type: "sequence", parts: Array.from(text, oneChar) };
}

/** Reads the structure of a regular expression. The platform has checked its syntax. */
class PatternParser {
  private readonly source: string;
  private readonly flags: string;
  private readonly isUnicode: boolean;
  private readonly refuse: Refuse;
  private readonly escape = new RegExp(`${PAIR}|${ESCAPE}`, "uy");
  private at = 0;

  constructor({ source, flags }: RegExp, refuse: Refuse) {
    this.source = source;
    this.flags = flags.replace(/[^isuv]/g, "");
    this.isUnicode = /[uv]/.test(flags);
    this.refuse = refuse;
  }

  choice(depth: number): Pattern {
    if (depth > MAX_GROUP_DEPTH) this.refuse(`nests groups deeper than ${MAX_GROUP_DEPTH}`, "flatten the pattern");
    const parts = [this.sequence(depth)];
    while (this.source[this.at] === "|") {
      this.at++;
      parts.push(this.sequence(depth));
    }
    return parts.length === 1 ? parts[0] : { type: "choice", parts };
  }

  private sequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    while (this.at < this.source.length && !"|)".includes(this.source[this.at])) {
      parts.push(this.repeated(this.source[this.at] === "(" ? this.group(depth) : this.atom()));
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
    const match = this.take(QUANTIFIER);
    if (!match) return body;
    if (this.source[this.at] === "?") {
      this.refuse("has a lazy quantifier, but the longest match wins", "exclude the closing text from the repeat");
    }
    const [mark, least, comma, most] = match;
    if (least === undefined)
      return { type: "repeat", body, least: mark === "+" ? 1 : 0, most: mark === "?" ? 1 : Infinity };
    return { type: "repeat", body, least: Number(least), most: comma ? Number(most || Infinity) : Number(least) };
  }

  private group(depth: number): Pattern {
    if (!this.take(GROUP_OPENING)) {
      if ("=!<".includes(this.source[this.at + 2])) this.refuse("has a look-around", USE_A_FUNCTION);
      this.refuse("has a group with flags", "put the flags on the whole pattern");
    }
    const inside = this.choice(depth + 1);
    this.at++;
    return inside;
  }

  private atom(): Pattern {
    const char = String.fromCodePoint(this.source.codePointAt(this.at) as number);
    if (char === "^" || char === "$") this.refuse(`has the anchor ${char}`, USE_A_FUNCTION);
    if (char === "[") return this.set(this.bracketed(), false);
    if (char === "\\") return this.escaped();
    this.at += char.length;
    if (char === ".") return this.set(char, false);
    const mayFold = this.flags.includes("i") && !"{}]".includes(char);
    return mayFold ? this.set(char, char.length > 1) : oneChar(char);
  }

  private escaped(): Pattern {
    const [text] = this.take(this.escape) as RegExpExecArray;
    if (/^\\[bB]/.test(text)) this.refuse(`has the word boundary ${text}`, "leave it out: the longest match wins");
    if (/^\\[1-9k]/.test(text)) this.refuse("has a back-reference", USE_A_FUNCTION);
    if (text === "\\c") this.refuse("has \\c without a letter", "escape the backslash");
    return this.set(text, new RegExp(`^(?:${PAIR}|\\\\[^\\0-\\uffff])$`, "u").test(text));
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

  /** A surrogate pair outside a class is one character, whatever the flags. */
  private set(atom: string, isPair: boolean): Pattern {
    for (const [text] of atom.matchAll(/\\[pPuq]\{[^}]*\}|\\./gs)) {
      if (text.length === 2) continue;
      if (!this.isUnicode) this.refuse(`has ${text} but no u flag`, ADD_THE_FLAG);
      if (/^\\q|RGI_|Basic_Emoji|Keycap_Sequence/.test(text)) {
        this.refuse(`has ${text}, a class of strings`, "list the strings as alternatives");
      }
    }
    if (this.isUnicode) return { type: "char", ranges: rangesOf(atom, this.flags) };
    if (isPair) return { type: "char", ranges: rangesOf(atom.replace(/^\\(?!u)/, ""), "u") };
    const ranges = rangesOf(atom, this.flags);
    if (splitsSurrogates(ranges)) this.refuse("matches half of a surrogate pair", ADD_THE_FLAG);
    return { type: "char", ranges };
  }
}

export function parsePattern(pattern: RegExp, refuse: Refuse): Pattern {
  return new PatternParser(pattern, refuse).choice(0);
}

/** The length of the shortest text that matches, in characters. `Infinity` if none does. */
export function shortestMatch(pattern: Pattern): number {
  switch (pattern.type) {
    case "char":
      return pattern.ranges.length > 0 ? 1 : Infinity;
    case "sequence":
      return pattern.parts.reduce((sum, part) => sum + shortestMatch(part), 0);
    case "choice":
      return pattern.parts.reduce((least, part) => Math.min(least, shortestMatch(part)), Infinity);
    case "repeat":
      return pattern.least === 0 ? 0 : pattern.least * shortestMatch(pattern.body);
  }
}
