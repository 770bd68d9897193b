import { lexerKernel } from "../../engine/lexer-kernel.js";
import type { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import { CharClass, type Chars, compiled, describeChar, EOF, isIn } from "../chars.js";
import { STARVED } from "../input/feed.js";
import { Cursor } from "./cursor.js";
import { attempt, undoable } from "./waiting.js";

/** After this many ASCII characters, the rest of a run is worth a call to the kernel. */
const LONG_RUN = 256;

/**
 * Reads a string, UTF-8 bytes or chunks of either, one code point at a time.
 *
 * @example
 * const scanner = new Scanner("Hello, World!");
 * scanner.acceptRun(/[A-Za-z]/);
 * scanner.take(); // "Hello"
 */
export class Scanner extends Cursor {
  /** Is the next character in the set? */
  sees(chars: Chars): boolean {
    return chars instanceof CharClass ? chars.has(this.peek()) : isIn(chars, this.peek());
  }

  /** Consumes the next character if it is in the set. */
  accept(chars: Chars): boolean {
    const char = this.peek();
    if (typeof chars === "number" ? char !== chars || char < 0 : !isIn(chars, char)) return false;
    this.at += char > 0xffff ? 2 : 1;
    return true;
  }

  /** Consumes the next character if there is one and it is not in the set. */
  except(chars: Chars): boolean {
    const char = this.peek();
    if (char === EOF || isIn(chars, char)) return false;
    this.at += char > 0xffff ? 2 : 1;
    return true;
  }

  /**
   * Consumes characters while they are in the set, `most` at most, and counts them. A predicate is called
   * with its character already consumed, so it may read on.
   */
  acceptRun(chars: Chars, most?: number): number {
    return chars instanceof CharClass && most === undefined ? this.run(chars, 1) : this.anyRun(chars, 1, most);
  }

  /** Consumes characters until one is in the set, `most` at most, and counts them. */
  exceptRun(chars: Chars, most?: number): number {
    return chars instanceof CharClass && most === undefined ? this.run(chars, 0) : this.anyRun(chars, 0, most);
  }

  /** Consumes a run of the set, and drops all the text so far. */
  ignoreRun(chars: Chars): number {
    const count = this.acceptRun(chars);
    this.from = this.at;
    return count;
  }

  /** Calls `fragment` until it gives false or consumes nothing, and counts the times it consumed. */
  acceptRepeated(fragment: (scanner: this) => boolean): number {
    for (let count = 0; ; count++) {
      const before = this.offset;
      if (!fragment(this) || this.offset <= before) return count;
    }
  }

  /** Does `literal` come next? */
  seesLiteral(literal: string): boolean {
    while (this.at + literal.length > this.buffer.length) if (!this.refill()) return false;
    const { buffer, at } = this;
    for (let i = 0; i < literal.length; i++) if (buffer.charCodeAt(at + i) !== literal.charCodeAt(i)) return false;
    return true;
  }

  /** Consumes `literal` if it comes next, and otherwise nothing. */
  acceptLiteral(literal: string): boolean {
    if (!this.seesLiteral(literal)) return false;
    this.at += literal.length;
    return true;
  }

  /**
   * Consumes `literal`.
   *
   * @throws {ParseError} `unexpected-char` or `unexpected-end`, at the first character that differs.
   */
  expectLiteral(literal: string): void {
    for (const char of literal) if (!this.accept(char.codePointAt(0) as number)) throw this.unexpected(quoted(literal));
  }

  /** Consumes up to the next `literal`, which stays unread. Without one, consumes everything and gives false. */
  acceptUntil(literal: string): boolean {
    for (let searched = 0; ; ) {
      const found = this.buffer.indexOf(literal, this.at + searched);
      if (found >= 0) {
        this.at = found;
        return true;
      }
      searched = Math.max(0, this.buffer.length - this.at - literal.length + 1);
      if (!this.refill()) break;
    }
    this.at = this.buffer.length;
    return false;
  }

  /**
   * Consumes one line end: LF, CRLF or CR.
   *
   * @throws {ParseError} with `strict`, `unexpected-char` or `unexpected-end` after a CR that has no LF.
   */
  acceptNewline(options?: { readonly strict?: boolean }): boolean {
    if (!this.accept(13)) return this.accept(10);
    if (!this.accept(10) && options?.strict) throw this.unexpected("a line feed after the carriage return");
    return true;
  }

  /** Makes an `unexpected-char` or `unexpected-end` error about the next character. */
  unexpected(expected: string): ParseError {
    const char = this.peek();
    const code = char === EOF ? "unexpected-end" : "unexpected-char";
    return this.error(code, `unexpected ${describeChar(char)}`, `expected ${expected}`, this.offset);
  }

  /**
   * Runs `work` on an async source. If it needs text that has not come, the scanner's fields are put back
   * and it is run again later, so it should change nothing else before it has finished reading.
   */
  async read<R>(work: (scanner: this) => R): Promise<R> {
    for (;;) {
      const result = attempt(this, () => undoable(this, () => work(this)));
      if (result !== STARVED) return result as R;
      await this.awaitRefill();
    }
  }

  private run(set: CharClass, wanted: 0 | 1): number {
    const { buffer, at: begin } = this;
    const { ascii } = set;
    const limit = Math.min(buffer.length, begin + LONG_RUN);
    let at = begin;
    for (; at < limit; at++) {
      const unit = buffer.charCodeAt(at);
      if (unit >= 128) break;
      if (ascii[unit] !== wanted) {
        this.at = at;
        return at - begin;
      }
    }
    this.at = at;
    return at - begin + this.finishRun(set, wanted, at - begin);
  }

  /** Goes on with a run that is long, has wide characters, or crosses chunks. It ends in `streak` ASCII characters. */
  private finishRun(set: CharClass, wanted: 0 | 1, streak: number): number {
    for (let count = 0, ascii = streak; ; count++) {
      if (ascii === LONG_RUN && lexerKernel().isVectorised) {
        const end = lexerKernel().span(set.ascii, wanted, this.buffer, this.at);
        count += end - this.at;
        this.at = end;
        ascii = 0;
      }
      const char = this.peek();
      if (char === EOF || set.has(char) !== (wanted === 1)) return count;
      this.at += char > 0xffff ? 2 : 1;
      ascii = char < 128 ? ascii + 1 : 0;
    }
  }

  private anyRun(chars: Chars, wanted: 0 | 1, most: number | undefined): number {
    if (typeof chars === "function") return this.predicateRun(chars, wanted, most ?? Infinity);
    return most === undefined ? this.run(compiled(chars), wanted) : this.countedRun(compiled(chars), wanted, most);
  }

  private countedRun(set: CharClass, wanted: 0 | 1, most: number): number {
    let count = 0;
    for (; count < most; count++) {
      const char = this.peek();
      if (char === EOF || set.has(char) !== (wanted === 1)) break;
      this.at += char > 0xffff ? 2 : 1;
    }
    return count;
  }

  private predicateRun(holds: (char: number) => boolean, wanted: 0 | 1, most: number): number {
    let count = 0;
    for (; count < most && !this.done; count++) {
      const before = this.offset;
      if (Boolean(holds(this.next())) === (wanted === 1) && this.offset > before) continue;
      this.reset(before);
      break;
    }
    return count;
  }
}
