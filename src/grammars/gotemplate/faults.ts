/** The remedy for each error code. The message itself is Go's. */
export const REMEDIES = {
  "unclosed-action": "close the action",
  "unclosed-comment": "end the comment with */ directly before the closing delimiter",
  "unclosed-quote": "add the closing quote; only a string in backquotes may span lines",
  "unbalanced-paren": "give each parenthesis its partner within the action",
  "bad-character": "put a space before the character, quote it, or remove it",
  "bad-number": "write a Go number that fits in 64 bits, or one character in single quotes",
  "bad-string": "use only Go's escapes, or write the string in backquotes",
  "unexpected-token": "remove it, or add what must come before it",
  "unexpected-end": "close each if, range, with, define and block with an end action",
  "missing-value": "add a value or a function call",
  "not-executable": "put a function, field or variable after the |",
  "bad-declaration": "declare one variable, or two in a range",
  "undefined-function": "correct the name, list it in funcs, or set skipFuncCheck",
  "undefined-variable": "declare it with := earlier, in this block or one around it",
  "outside-range": "move it into the body of a range",
  "duplicate-template": "rename or remove one of the definitions",
  "too-deep": "nest at most 10000 parentheses",
} as const;

/** The `code` of a `ParseError` from `parseTemplate`. */
export type TemplateErrorCode = keyof typeof REMEDIES;

export interface Fault {
  readonly code: TemplateErrorCode;
  readonly message: string;
  /** The character to blame. */
  readonly at: number;
}
