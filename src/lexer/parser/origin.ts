import { advance, excerptAt, type Place, type Position } from "../../errors/position.js";
import { bytesOf, type Input } from "../input/decoder.js";
import { Cursor } from "../scanner/cursor.js";
import type { Kind, Token } from "../token.js";

/** What a token stream can learn about the input behind its tokens. */
export interface Origin {
  excerptAt(index: number): string | undefined;
  end(): Position;
}

/** More than an excerpt shows, at four bytes a character. */
const EXCERPT_BYTES = 200;

function excerptOfBytes(bytes: Uint8Array, index: number): string {
  const decoder = new TextDecoder();
  const before = decoder.decode(bytes.subarray(Math.max(0, index - EXCERPT_BYTES), index));
  return excerptAt(before + decoder.decode(bytes.subarray(index, index + EXCERPT_BYTES)), before.length);
}

export function originOfInput(input: Input): Origin {
  return {
    excerptAt: (index) => (typeof input === "string" ? excerptAt(input, index) : excerptOfBytes(bytesOf(input), index)),
    end() {
      const cursor = new Cursor(input, { invalidBytes: "latin1" });
      return cursor.positionAt(cursor.buffer.length);
    },
  };
}

function originOfCursor(cursor: Cursor): Origin {
  return {
    excerptAt(index) {
      const at = cursor.locate().offsetOf(index);
      return at === undefined ? undefined : excerptAt(cursor.buffer, at);
    },
    end: () => cursor.position,
  };
}

/** A lazy lexer is a cursor, or has one. */
export function originOf(tokens: object, input: Input | undefined): Origin | undefined {
  if (input !== undefined) return originOfInput(input);
  const cursor = "cursor" in tokens ? tokens.cursor : tokens;
  return cursor instanceof Cursor ? originOfCursor(cursor) : undefined;
}

/** Without an origin, the excerpt shows the token alone. */
export function placeOfToken({ text, start, line, column }: Token<Kind>, origin: Origin | undefined): Place {
  return { index: start, line, column, excerpt: origin?.excerptAt(start) ?? excerptAt(text, 0) };
}

export function endOf({ text, end, line, column }: Token<Kind>): Position {
  return { ...advance({ index: 0, line, column }, text, 0, text.length), index: end };
}

export function emptyTokenAt<K extends Kind>(kind: K, { index, line, column }: Position): Token<K> {
  return { kind, text: "", start: index, end: index, line, column };
}
