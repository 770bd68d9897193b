/**
 * What an escape acts on: `"any"` character, the dialect's own `"marks"`, or those listed. It always acts on
 * itself and on the `sequences` and `codes`, and before anything else it is content. `null` turns it off.
 */
export type Escapable = "any" | "marks" | readonly string[] | null;

/**
 * An escape that is worked out, as it is written after the escape mark. `H` is a hex digit and `O` an octal one, which
 * may be missing if in lower case. `x` and octal give bytes of UTF-8, `u` and `U` a code point, and `cX` Control-X.
 * `"backslashes"` is the rule of Windows: `\\` is one backslash only in a run of them that ends at a `"`.
 */
export type EscapeCode = "xHH" | "xHh" | "uHHHH" | "uHhhh" | "UHHHHHHHH" | "UHhhhhhhh" | "Ooo" | "cX" | "backslashes";

/** What the escape mark does. */
export interface Escapes {
  /** Default `"any"`. */
  readonly escapable?: Escapable;
  /** What an escaped character becomes, such as `{ n: "\n" }`. These go before `codes`. */
  readonly sequences?: Readonly<Record<string, string>>;
  readonly codes?: readonly EscapeCode[];
  /** An escaped LF vanishes. Default `false`. */
  readonly continuation?: boolean;
}

/**
 * Quote marks in full: any of `open` starts a stretch, and any of `close` ends it. Inside it, the rule's own
 * `escapable`, `sequences`, `codes` and `continuation` replace the dialect's.
 */
export interface QuoteRule extends Escapes {
  readonly open: readonly string[];
  readonly close: readonly string[];
}

/** A mark that closes itself, an `[open, close]` pair, or a rule. */
export type Quote = string | readonly [open: string, close: string] | QuoteRule;

/** A way of splitting, as plain data. A mark is a string of 1 to 64 code units; the longest match wins. */
export interface Dialect extends Escapes {
  readonly separators: readonly string[];
  /** Every separator is a boundary, so empty fields are kept. Default `false`. */
  readonly allowEmpty?: boolean;
  /** Keeps `""` as an empty field even without `allowEmpty`. Default `true`. */
  readonly keepQuotedEmpty?: boolean;
  /** Drops unquoted spaces and tabs around each field. Default `false`. */
  readonly trim?: boolean;
  /** Cuts each field in two at the first such mark: a key and its value, which may be empty. */
  readonly assignment?: string | null;

  /** If an opener is listed twice, the first counts. */
  readonly quotes?: readonly Quote[];
  /** Inside quotes, a doubled closing mark stands for one. Default `false`. */
  readonly doubled?: boolean;
  /** A quote mark that does not start a field is `"data"` (the default), an `"error"`, or `"opens"` a stretch. */
  readonly strayQuote?: "data" | "error" | "opens";
  /** Text after a closing mark `"continues"` the field (the default), starts a `"new"` one, or makes all of it `"raw"`. */
  readonly afterQuote?: "continues" | "new" | "raw";
  /** A quote left open is an `"error"` (the default), or `"closes"` at the end. `"warns"` closes it only at a record's end. */
  readonly unclosedQuote?: "error" | "warns" | "closes";
  /** Where records are read, a quoted or escaped line break is content. Default `false`. */
  readonly multiline?: boolean;
  /** A token's `start` and `end` leave out the quote marks around it. Default `false`. */
  readonly innerSpans?: boolean;

  readonly escape?: string | null;
  /** At a field's start the escape acts on any character, and only there sets a token's `escaped`. Default `false`. */
  readonly leadingEscape?: boolean;
  /** An escape with nothing after it is an `"error"` (the default) or `"data"`. */
  readonly danglingEscape?: "error" | "data";

  /** Drops everything from this mark to the end of its line. */
  readonly comment?: string | null;
  /** Where a comment may start: at a `"field"`'s start (the default) or only at a `"line"`'s. */
  readonly commentAt?: "field" | "line";

  /** Where records are read, the marks that end one. Default: CRLF, LF and CR. */
  readonly newlines?: readonly string[];
  /** Where records are read, a line of only this mark is left out. */
  readonly endLine?: string | null;
  /** A field that is written as one of these is not unescaped. Where records are read, it is `null`. */
  readonly nulls?: readonly string[];

  /** `join` also quotes whatever `sh` would expand or obey, and the end of `$$` opens no quote. Default `false`. */
  readonly shellSafe?: boolean;
}

/** A checked dialect, with every default filled in and every quote as a rule. */
export type FullDialect = Required<Omit<Dialect, "quotes">> & { readonly quotes: readonly QuoteRule[] };
