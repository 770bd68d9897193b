import type { CaseFile, Contender, Prepared } from "./suite.js";

export type Library = typeof import("../../src/index.js");
export type Visit = (row: unknown) => void;

/** One of our own contenders, on the built package. */
export function ours<Input>(prepare: (runecut: Library, input: Input) => Prepared, name = "runecut"): Contender<Input> {
  return { name, role: "ours", prepare: async (input) => prepare(await import("../../dist/index.js"), input) };
}

/** Work that hands each row on and drops it. For the check of outputs, the rows are kept. */
export function visiting(read: (visit: Visit) => unknown): Prepared {
  // Each row is stored once, so that the engine cannot skip making it.
  const last: { row?: unknown } = {};
  const drop: Visit = (row) => {
    last.row = row;
  };
  return {
    run: () => read(drop),
    async output() {
      const rows: unknown[] = [];
      await read((row) => void rows.push(row));
      return rows;
    },
  };
}

export async function visitBatches(batches: AsyncIterable<readonly unknown[]>, visit: Visit): Promise<void> {
  for await (const batch of batches) for (let i = 0; i < batch.length; i++) visit(batch[i]);
}

/** A file's content, and the size that MB/s refer to. */
export interface Loaded<Data = string | Uint8Array> {
  readonly data: Data;
  readonly size: number;
}

export const FORMS = ["string", "bytes"] as const;
export type Form = (typeof FORMS)[number];

export function textOf(data: string | Uint8Array): string {
  if (typeof data === "string") return data;
  return globalThis.Buffer && data instanceof Buffer ? data.toString() : new TextDecoder().decode(data);
}

/** Through bytes, so that it is one flat string, as a file's text is. */
export function flat(text: string): string {
  return textOf(new TextEncoder().encode(text));
}

export async function loadAs(form: Form, file: CaseFile): Promise<Loaded> {
  const bytes = await file.bytes();
  return { data: form === "string" ? textOf(bytes) : bytes, size: bytes.length };
}

/** Bytes as text, in pieces that stay in cache. */
export function* decodedPieces(bytes: Uint8Array): Generator<string> {
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = bytes.indexOf(10, from + 65536) + 1 || bytes.length;
    yield textOf(bytes.subarray(from, to));
  }
}
