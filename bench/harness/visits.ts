import type { Contender, Prepared } from "./suite.js";

export type Library = typeof import("../../src/index.js");
export type Visit = (row: (string | null)[]) => void;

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

export async function visitBatches(batches: AsyncIterable<(string | null)[][]>, visit: Visit): Promise<void> {
  for await (const batch of batches) for (let i = 0; i < batch.length; i++) visit(batch[i]);
}

/** Text or bytes, and the size that MB/s refer to. */
export interface Loaded {
  readonly data: string | Buffer;
  readonly size: number;
}

export const FORMS = ["string", "bytes"] as const;

export function loadAs(form: (typeof FORMS)[number], bytes: Buffer): Loaded {
  return { data: form === "string" ? bytes.toString() : bytes, size: bytes.length };
}

/** Bytes as text, in pieces that stay in cache. */
export function* decodedPieces(bytes: Buffer): Generator<string> {
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = bytes.indexOf(10, from + 65536) + 1 || bytes.length;
    yield bytes.toString("utf8", from, to);
  }
}
