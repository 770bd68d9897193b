import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { CSV_PEERS, type CsvFormat, type CsvPeer, type RowVisitor } from "../harness/csv-peers.js";
import type { Case, Contender, Prepared } from "../harness/suite.js";
import { decodedPieces, FORMS, type Loaded, loadAs, ours, visitBatches, visiting } from "../harness/visits.js";
import { CSV_NAMES, csvInput } from "../inputs/csv.js";

type Each = (visit: RowVisitor) => void;

const SELECTED = [0, 3];

async function formatOf({ data }: Loaded): Promise<CsvFormat> {
  const { sniff } = await import("../../dist/index.js");
  return {
    delimiter: sniff(data).delimiter,
    newline: data.includes("\r\n") ? "\r\n" : "\n",
    hasQuotes: data.includes('"'),
  };
}

/** A peer's decoding is part of its run: `${data}` does nothing to a string. */
function peers(
  prepare: (peer: CsvPeer, input: Loaded) => Prepared,
  names = Object.keys(CSV_PEERS),
): Contender<Loaded>[] {
  return names.map((name) => ({
    name,
    role: "peer",
    prepare: async (input) => prepare(await CSV_PEERS[name](await formatOf(input)), input),
  }));
}

function visitingPeers(form: string, prepare: (each: Each) => Prepared): Contender<Loaded>[] {
  const whole = peers((peer, { data }) => prepare((visit) => peer.each(data.toString(), visit)));
  if (form === "string") return whole;
  const [inPieces] = peers(
    (peer, { data }) => prepare((visit) => peer.eachInPieces?.(decodedPieces(data as Buffer), visit)),
    ["uDSV"],
  );
  return [{ ...inPieces, name: "uDSV in pieces" }, ...whole];
}

const memoryCopy: Contender<Loaded> = {
  name: "memory copy",
  role: "limit",
  prepare({ data }) {
    const copy = new Uint8Array(data.length);
    return { run: () => copy.set(data as Buffer), output: () => copy.length };
  },
};

function counting(each: Each): Prepared {
  return {
    run() {
      let count = 0;
      each(() => void count++);
      return count;
    },
  };
}

function contendersByWork(form: string, selected: number[]): Record<string, Contender<Loaded>[]> {
  const [first, second] = selected;
  return {
    ...(form === "bytes" && {
      countRows: [
        ours<Loaded>(({ countRows }, { data }) => ({ run: () => countRows(data) })),
        ...visitingPeers(form, counting),
        memoryCopy,
      ],
    }),
    streamRows: [
      ours<Loaded>(({ streamRows }, { data }) => visiting((visit) => visitBatches(streamRows(data), visit))),
      ...visitingPeers(form, visiting),
    ],
    parseRows: [
      ours<Loaded>(({ parseRows }, { data }) => ({ run: () => parseRows(data) })),
      ...peers((peer, { data }) => ({ run: () => peer.rows(data.toString()) })),
    ],
    parseObjects: [
      ours<Loaded>(({ parseObjects }, { data }) => ({ run: () => parseObjects(data) })),
      ...peers((peer, { data }) => ({ run: () => peer.objects(data.toString()) })),
    ],
    "select of two columns": [
      ours<Loaded>(({ streamRows }, { data }) =>
        visiting((visit) => visitBatches(streamRows(data, { select: selected }), visit)),
      ),
      ...visitingPeers(form, (each) => visiting((visit) => each((row) => visit([row[first], row[second]])))),
    ],
  };
}

function casesOf(inputName: string, path: () => string, selected: number[]): Case<Loaded>[] {
  return FORMS.flatMap((form) =>
    Object.entries(contendersByWork(form, selected)).map(([work, contenders]) => ({
      work: `${work}, from ${form}`,
      inputName,
      load: () => loadAs(form, readFileSync(path())),
      size: ({ size }: Loaded) => size,
      contenders,
    })),
  );
}

const smallCsv: Case<Loaded> = {
  work: "parseRows of 200 bytes",
  inputName: "zipcodes",
  load: () =>
    loadAs(
      "string",
      Buffer.from(
        `${readFileSync(csvInput("zipcodes").path, "latin1")
          .slice(0, 200)
          .replace(/\n[^\n]*$/, "\n")}`,
      ),
    ),
  contenders: [
    ours<Loaded>(({ parseRows }, { data }) => ({ run: () => parseRows(data) }), "detecting"),
    ours<Loaded>(({ parseRows }, { data }) => ({ run: () => parseRows(data, { dialect: "csv" }) }), "told the dialect"),
    ...peers((peer, { data }) => ({ run: () => peer.rows(data.toString()) }), ["PapaParse"]),
  ],
};

const ownFile = process.env.RUNECUT_BENCH_FILE;

export default ownFile
  ? casesOf(basename(ownFile), () => ownFile, [0, 1])
  : [...CSV_NAMES.flatMap((name) => casesOf(name, () => csvInput(name).path, SELECTED)), smallCsv].sort((a, b) =>
      a.work.localeCompare(b.work),
    );
