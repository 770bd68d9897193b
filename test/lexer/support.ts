import { expect } from "vitest";
import { ParseError } from "../../src/lexer/index.js";

export const bytes = (text) => new TextEncoder().encode(text);
export const pairs = (tokens) => [...tokens].map(({ kind, text }) => [kind, text]);
export const texts = (tokens) => [...tokens].map(({ text }) => text);

export function cut(input, size) {
  return Array.from({ length: Math.ceil(input.length / size) }, (_, i) => input.slice(i * size, (i + 1) * size));
}

export async function* later(chunks) {
  yield* chunks;
}

export async function gather(batches) {
  const all = [];
  for await (const batch of batches) all.push(batch);
  return all.flat();
}

export const tableTokens = (table) => Array.from({ length: table.length }, (_, i) => table.token(i));

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  throw new Error("nothing was thrown");
}
