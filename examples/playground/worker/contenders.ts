// Each parser streams the same bytes into arrays of strings. All are told the format, so none has to detect it.
import { streamRows } from "runecut";
import type { ContenderName } from "../jobs.js";

export interface Format {
  readonly delimiter: string;
  readonly quote: string;
  readonly newline: "\n" | "\r\n" | "\r";
  readonly encoding: string;
}

type Chunks = AsyncIterable<Uint8Array>;
type Parse = (chunks: Chunks, format: Format, visit: (row: string[]) => void) => Promise<void>;

/** Small pieces stay in the cache, which makes the parsers that need text faster. */
const PIECE_SIZE = 2 ** 16;

async function decodeInPieces(chunks: Chunks, encoding: string, take: (text: string) => void): Promise<void> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      take(decoder.decode(chunk.subarray(at, at + PIECE_SIZE), { stream: true }));
    }
  }
}

/** Loading is apart from parsing, so that it is not timed. */
export const CONTENDERS: Record<ContenderName, () => Promise<Parse>> = {
  async runecut() {
    return async (chunks, { delimiter, quote, encoding }, visit) => {
      // The others read past a bad record too. The counts then show that each made something else of it.
      const batches = streamRows(chunks, { dialect: "csv", delimiter, quote, encoding, onError() {} });
      for await (const rows of batches) rows.forEach(visit);
    };
  },

  async uDSV() {
    const { inferSchema, initParser } = await import("udsv");
    return async (chunks, { delimiter, quote, newline, encoding }, visit) => {
      let parser: ReturnType<typeof initParser> | undefined;
      await decodeInPieces(chunks, encoding, (text) => {
        parser ??= initParser(inferSchema(text, { col: delimiter, encl: quote, row: newline, header: () => [] }));
        parser.chunk<string[]>(text, parser.stringArrs, visit);
      });
      parser?.end();
    };
  },

  async PapaParse() {
    const { default: Papa } = await import("papaparse");
    return async (chunks, { delimiter, quote, newline, encoding }, visit) => {
      const parser = new Papa.Parser({ delimiter, newline, quoteChar: quote, fastMode: quote === "" || undefined });
      let rest = "";
      await decodeInPieces(chunks, encoding, (text) => {
        rest += text;
        const { data, meta } = parser.parse(rest, 0, true);
        data.forEach(visit);
        rest = rest.slice(meta.cursor);
      });
      parser.parse(rest, 0, false).data.forEach(visit);
    };
  },
};
