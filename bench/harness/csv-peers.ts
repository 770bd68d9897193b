// The other CSV parsers, each at its best settings: told the delimiter and the line break, with nothing to detect.

export type RowVisitor = (row: string[]) => void;

export interface CsvPeer {
  rows(text: string): string[][];
  objects(text: string): object[];
  /** Gives each row to `visit`, and keeps none where the library allows that. */
  each(text: string, visit: RowVisitor): void;
  /** As `each`, for a library that takes text in pieces. That is faster for bytes, as each piece stays in cache. */
  eachInPieces?(pieces: Iterable<string>, visit: RowVisitor): void;
}

export interface CsvFormat {
  readonly delimiter: string;
  readonly newline: "\n" | "\r\n";
  readonly hasQuotes: boolean;
}

/** For peers that would give a row for the final line break. An option to skip that row costs them more than this. */
function withoutLastBreak(text: string, newline: string): string {
  return text.endsWith(newline) ? text.slice(0, -newline.length) : text;
}

export const CSV_PEERS: Record<string, (format: CsvFormat) => Promise<CsvPeer>> = {
  async uDSV({ delimiter, newline, hasQuotes }) {
    const { inferSchema, initParser } = await import("udsv");
    const settings = { col: delimiter, row: newline, encl: hasQuotes ? '"' : "" };
    const rowParser = (text: string) => initParser(inferSchema(text, { ...settings, header: () => [] }));
    return {
      rows: (text) => rowParser(text).stringArrs(text),
      objects: (text) => initParser(inferSchema(text, settings)).stringObjs(text),
      each: (text, visit) => void rowParser(text).stringArrs(text, visit),
      eachInPieces(pieces, visit) {
        let parser: ReturnType<typeof rowParser> | undefined;
        for (const piece of pieces) {
          parser ??= rowParser(piece);
          parser.chunk(piece, parser.stringArrs, visit);
        }
        parser?.end();
      },
    };
  },
  async "csv-simple-parser"({ delimiter, newline }) {
    const { default: parse } = await import("csv-simple-parser");
    const rows = (text: string) => parse(withoutLastBreak(text, newline), { delimiter }) as string[][];
    return {
      rows,
      objects: (text) => parse(withoutLastBreak(text, newline), { delimiter, header: true }) as object[],
      each: (text, visit) => rows(text).forEach(visit),
    };
  },
  async PapaParse({ delimiter, newline }) {
    const { default: Papa } = await import("papaparse");
    const settings = { delimiter, newline };
    const parse = (text: string, more = {}) => Papa.parse(withoutLastBreak(text, newline), { ...settings, ...more });
    return {
      rows: (text) => parse(text).data,
      objects: (text) => parse(text, { header: true }).data,
      each: (text, visit) => parse(text, { step: ({ data }: { data: string[] }) => visit(data) }),
    };
  },
  async "d3-dsv"({ delimiter }) {
    const format = (await import("d3-dsv")).dsvFormat(delimiter);
    return {
      rows: (text) => format.parseRows(text),
      objects: (text) => format.parse(text),
      each: (text, visit) => format.parseRows(text, visit),
    };
  },
  async "csv-parse"({ delimiter, newline }) {
    const { parse } = await import("csv-parse/sync");
    const settings = { delimiter, record_delimiter: newline };
    return {
      rows: (text) => parse(text, settings),
      objects: (text) => parse(text, { ...settings, columns: true }),
      each: (text, visit) => void parse(text, { ...settings, on_record: (row: string[]) => void visit(row) }),
    };
  },
};
