import { displayWidth, printable } from "./printable.js";

/** A place in the input. */
export interface Position {
  /** From 0: code units of a string, bytes of byte input. */
  readonly index: number;
  /** From 1. LF, CRLF and CR each end a line. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
}

/** A position with the text around it. */
export interface Place extends Position {
  /** Part of the line, safe to print, and under it a line with a caret. */
  readonly excerpt: string;
}

export const START: Position = { index: 0, line: 1, column: 1 };

const LF = 10;
const CR = 13;
const EXCERPT_REACH = 40;

function isSecondHalf(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;
}

/** The position of `text[to]`, given that `text[from]` is at `origin`. Takes time in `to - from`. */
export function advance(origin: Position, text: string, from: number, to: number): Position {
  let { line, column } = origin;
  for (let at = from; at < to; at++) {
    const unit = text.charCodeAt(at);
    if (unit === LF || (unit === CR && text.charCodeAt(at + 1) !== LF)) {
      line++;
      column = 1;
    } else if (!isSecondHalf(text, at)) {
      column++;
    }
  }
  return { index: origin.index + to - from, line, column };
}

/** Two lines: the text around `text[at]`, and a caret under it. Its time does not depend on the text's length. */
export function excerptAt(text: string, at: number): string {
  let from = Math.max(0, at - EXCERPT_REACH);
  let to = Math.min(text.length, at + EXCERPT_REACH);
  if (isSecondHalf(text, from)) from--;
  if (isSecondHalf(text, to)) to++;
  const linesBefore = text.slice(from, at).split(/[\r\n]/);
  const linesAfter = text.slice(at, to).split(/[\r\n]/);
  const before = (linesBefore.length === 1 && from > 0 ? "…" : "") + printable(linesBefore[linesBefore.length - 1]);
  const after = printable(linesAfter[0]) + (linesAfter.length === 1 && to < text.length ? "…" : "");
  return `${before}${after}\n${" ".repeat(displayWidth(before))}^`;
}

/** The place of `text[at]`, given that `text` starts at `origin`. */
export function locate(text: string, at: number, origin: Position = START): Place {
  return { ...advance(origin, text, 0, at), excerpt: excerptAt(text, at) };
}
