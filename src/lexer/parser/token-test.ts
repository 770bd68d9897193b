import { quoted } from "../../errors/printable.js";
import type { Kind, Token } from "../token.js";

/** Picks tokens: by kind, by kind and text, by a predicate, or by any of a list of these. `"eof"` picks the end. */
export type TokenTest<K extends Kind = string> =
  K | "eof" | { readonly kind?: K; readonly text: string } | ((token: Token<K>) => boolean) | readonly TokenTest<K>[];

export function passes<K extends Kind>(token: Token<K>, test: TokenTest<K>): boolean {
  if (typeof test === "function") return test(token);
  if (typeof test !== "object") return token.kind === test;
  if ("text" in test) return token.text === test.text && (test.kind === undefined || token.kind === test.kind);
  for (const each of test) if (passes(token, each)) return true;
  return false;
}

export function describeTest<K extends Kind>(test: TokenTest<K>): string {
  if (typeof test === "function") return "another token";
  if (test === "eof") return "the end of the input";
  if (typeof test !== "object") return /^\w/.test(String(test)) ? String(test) : quoted(String(test));
  return "text" in test ? quoted(test.text) : test.map(describeTest).join(" or ");
}

/** Only the kind itself picks the end, so that a loop on a predicate still stops there. */
export function picksEnd<K extends Kind>(test: TokenTest<K>): boolean {
  return test === "eof" || (Array.isArray(test) && test.some(picksEnd));
}
