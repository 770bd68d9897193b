// The end of an input that is no data: the lines of a footer, and padding. A stream cannot know its end beforehand,
// so whatever may turn out to be that end is held back.
import type { Units } from "../../engine/kernel.js";
import type { ReadOptions } from "../options/options.js";

const LF = 10;
const CR = 13;
const CTRL_Z = 26;
const RECORD_SEPARATOR = 30;

export function unitAt(units: Units, at: number): number {
  return typeof units === "string" ? units.charCodeAt(at) : units[at];
}

export function countRecordSeparators(units: Units): number {
  let count = 0;
  for (let at = 0; at < units.length; at++) count += Number(unitAt(units, at) === RECORD_SEPARATOR);
  return count;
}

/** Whether the options may give NUL or Ctrl-Z a meaning. */
export function hasControlMarks({ dialect, delimiter = "", newline = "" }: ReadOptions): boolean {
  const marks = delimiter + newline;
  return typeof dialect === "object" || marks.includes("\0") || marks.includes("\x1a");
}

/** Offsets count the bytes, or the code units of strings, that it has been given. */
export class Tail {
  private readonly footerLines: number;
  private readonly dropsPadding: boolean;
  private readonly newline: Units | undefined;
  /** In UTF-16, which byte of a unit is the high one. */
  private readonly highByte: number | undefined;
  private length = 0;
  /** Where the padding starts. */
  private dataEnd = 0;
  /** The places after the latest line ends. */
  private lineEnds: number[] = [];
  private halfUnit = 0;
  private previous = 0;
  /** How much of `newline` the latest units are. */
  private matched = 0;

  /** `encoding` is unset for strings. */
  constructor(options: ReadOptions, footerLines: number, encoding: string | undefined) {
    const { dialect = "auto", newline } = options;
    this.footerLines = footerLines;
    this.dropsPadding = dialect === "auto" && !hasControlMarks(options);
    if (encoding?.startsWith("utf-16")) this.highByte = Number(encoding === "utf-16le");
    this.newline = newline && encoding && this.highByte === undefined ? new TextEncoder().encode(newline) : newline;
  }

  /** How much of what has come would be left out, if the input ended here. */
  get size(): number {
    const { lineEnds, footerLines, length } = this;
    const dataEnd = Math.min(length, this.dataEnd);
    if (footerLines === 0) return length - dataEnd;
    // The end of the last line starts no other.
    const lines = lineEnds.length - Number(lineEnds[lineEnds.length - 1] >= dataEnd);
    return length - (lineEnds[lines - footerLines] ?? 0);
  }

  /** Whether `size` is that of padding alone. */
  get isPadding(): boolean {
    return this.footerLines === 0;
  }

  add(units: Units): void {
    let end = units.length;
    while (this.dropsPadding && (unitAt(units, end - 1) === 0 || unitAt(units, end - 1) === CTRL_Z)) end--;
    if (end > 0) this.dataEnd = this.length + end + (this.highByte === undefined ? 0 : (this.length + end) % 2);
    if (this.footerLines > 0) this.findLineEnds(units);
    this.length += units.length;
  }

  /** A place from which `units` hold more lines than the footer has, or else 0. */
  private lateStart(units: Units): number {
    if (this.newline || this.highByte !== undefined) return 0;
    let at = units.length;
    for (let lines = 0; lines <= this.footerLines && at > 0; lines++) {
      at = typeof units === "string" ? units.lastIndexOf("\n", at - 1) : units.lastIndexOf(LF, at - 1);
    }
    return Math.max(0, at);
  }

  private findLineEnds(units: Units): void {
    const { highByte, footerLines } = this;
    for (let at = this.lateStart(units); at < units.length; at++) {
      const unit = unitAt(units, at);
      const end = this.length + at + 1;
      if (highByte === undefined) this.takeUnit(unit, end);
      else if (end % 2 === 1) this.halfUnit = unit;
      else this.takeUnit(highByte ? (unit << 8) | this.halfUnit : (this.halfUnit << 8) | unit, end);
      if (this.lineEnds.length > 2 * footerLines + 64) this.lineEnds = this.lineEnds.slice(-footerLines - 1);
    }
  }

  private takeUnit(unit: number, end: number): void {
    const { newline, lineEnds } = this;
    if (newline) {
      this.matched = unit === unitAt(newline, this.matched) ? this.matched + 1 : Number(unit === unitAt(newline, 0));
      if (this.matched === newline.length) lineEnds.push(end);
      this.matched %= newline.length;
      return;
    }
    if (unit === LF && this.previous === CR) lineEnds.pop();
    if (unit === LF || unit === CR) lineEnds.push(end);
    this.previous = unit;
  }
}
