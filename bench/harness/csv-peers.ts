// The other CSV parsers, each with its default options.

export type RowVisitor = (row: string[]) => void;

export interface CsvPeer {
  rows(text: string): string[][];
  objects(text: string): object[];
  /** Gives each row to `visit`, and keeps none where the library allows that. */
  each(text: string, visit: RowVisitor): void;
  /** As `each`, for a library that takes text in pieces. That is faster for bytes, as each piece stays in cache. */
  eachInPieces?(pieces: Iterable<string> | AsyncIterable<string>, visit: RowVisitor): Promise<void>;
}

/** For peers that would give a row for the final line break. An option to skip that row costs them more than this. */
function withoutLastBreak(text: string): string {
  return text.endsWith("\n") ? text.slice(0, text.endsWith("\r\n") ? -2 : -1) : text;
}

export const CSV_PEERS: Record<string, () => Promise<CsvPeer>> = {
  async uDSV() {
    const { inferSchema, initParser } = await import("udsv");
    // Rows include the first line, as the others' do.
    const rowParser = (text: string) => initParser(inferSchema(text, { header: () => [] }));
    return {
      rows: (text) => rowParser(text).stringArrs(text),
      objects: (text) => initParser(inferSchema(text)).stringObjs(text),
      each: (text, visit) => void rowParser(text).stringArrs(text, visit),
      async eachInPieces(pieces, visit) {
        let parser: ReturnType<typeof rowParser> | undefined;
        for await (const piece of pieces) {
          parser ??= rowParser(piece);
          parser.chunk(piece, parser.stringArrs, visit);
        }
        parser?.end();
      },
    };
  },
  async PapaParse() {
    const { default: Papa } = await import("papaparse");
    const parse = (text: string, options = {}) => Papa.parse(withoutLastBreak(text), options);
    return {
      rows: (text) => parse(text).data,
      objects: (text) => parse(text, { header: true }).data,
      each: (text, visit) => parse(text, { step: ({ data }: { data: string[] }) => visit(data) }),
    };
  },
  async "d3-dsv"() {
    const { csvParse, csvParseRows } = await import("d3-dsv");
    return {
      rows: (text) => csvParseRows(text),
      objects: (text) => csvParse(text),
      each: (text, visit) => csvParseRows(text, visit),
    };
  },
  async "csv-simple-parser"() {
    const { default: parse } = await import("csv-simple-parser");
    const rows = (text: string) => parse(withoutLastBreak(text)) as string[][];
    return {
      rows,
      objects: (text) => parse(withoutLastBreak(text), { header: true }) as object[],
      each: (text, visit) => rows(text).forEach(visit),
    };
  },
  async "csv-parse"() {
    const { parse } = await import("csv-parse/sync");
    return {
      rows: (text) => parse(text),
      objects: (text) => parse(text, { columns: true }),
      each: (text, visit) => void parse(text, { on_record: (row: string[]) => void visit(row) }),
    };
  },
};
