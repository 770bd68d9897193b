import { printable } from "../../errors/printable.js";
import { goQuote } from "../go-strings.js";
import { REMEDIES, type TemplateErrorCode } from "./faults.js";
import { TemplateLexer, type TokenKind } from "./lexer.js";
import { LineCounter } from "./lines.js";
import { unquote } from "./strings.js";

const SHOWN_OF_TOKEN = 10;
const LONGEST_PROBLEM = 200;

function describeToken(kind: TokenKind | "eof", text: string): string {
  if (kind === "keyword" || kind === "nil" || kind === "dot") return `<${text}>`;
  const head = Array.from(text.slice(0, 2 * SHOWN_OF_TOKEN))
    .slice(0, SHOWN_OF_TOKEN)
    .join("");
  const isLong = head !== text || new TextEncoder().encode(head).length > SHOWN_OF_TOKEN;
  return goQuote(head) + (isLong ? "..." : "");
}

/**
 * The parser's view of the input: the token read last, and errors in Go's form. Those name that token's line,
 * so the parser must advance exactly where Go looks ahead, and no sooner.
 */
export class Reader extends TemplateLexer {
  kind: TokenKind | "eof" = "eof";
  /** Where the action that Go counts as unfinished began, or -1. */
  actionStart = -1;
  readonly lines = new LineCounter(this.source);

  advance(): TokenKind | "eof" {
    this.kind = this.scan();
    return this.kind;
  }

  advancePastSpace(): TokenKind | "eof" {
    while (this.advance() === "space");
    return this.kind;
  }

  /** The value of the string that was read last. */
  stringValue(quoted: string): string {
    return unquote(quoted) ?? this.reject("bad-string", "invalid syntax");
  }

  /** Throws for the token read last. If that is a lexical error, it speaks for itself. */
  rejectToken(where: string): never {
    const { fault, actionStart } = this;
    if (!fault) this.reject("unexpected-token", `unexpected ${describeToken(this.kind, this.text)} in ${where}`);
    let { message } = fault;
    if (actionStart >= 0 && this.lineOf(actionStart) !== this.lineOf(this.start)) {
      const lead = fault.code === "unclosed-action" ? "" : " in action";
      message += `${lead} started at ${this.settings.name}:${this.lineOf(actionStart)}`;
    }
    this.reject(fault.code, message, fault.at);
  }

  /** Throws at `culprit` if that is on the line that Go names, which is the line of `lastRead`. */
  reject(code: TemplateErrorCode, message: string, culprit = this.start, lastRead = this.start): never {
    const line = this.lineOf(lastRead);
    const problem = printable(message.length > LONGEST_PROBLEM ? `${message.slice(0, LONGEST_PROBLEM)}…` : message);
    const error = this.error(code, problem, REMEDIES[code], this.lineOf(culprit) === line ? culprit : lastRead);
    error.message = `template: ${this.settings.name}:${line}: ${message}`;
    throw error;
  }

  private lineOf(offset: number): number {
    return new LineCounter(this.source).lineAt(offset);
  }
}
