import { eastAsianWidth } from "get-east-asian-width";
import { wellFormed } from "../values/bytes.js";

const TAKES_NO_ROOM = /(?!\xad)[\p{Cc}\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;

/** The terminal columns of one code point. */
export function charWidth(char: string): number {
  if (TAKES_NO_ROOM.test(char)) return 0;
  const code = char.codePointAt(0) as number;
  return code >= 0x1f300 && code <= 0x1f6ff ? 2 : eastAsianWidth(code);
}

export function textWidth(text: string, overrides?: ReadonlyMap<string, number>): number {
  let width = 0;
  for (const char of wellFormed(text)) width += overrides?.get(char) ?? charWidth(char);
  return width;
}
