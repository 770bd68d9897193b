import { CSV_PEERS, type CsvPeer, type RowVisitor } from "../harness/csv-peers.js";
import type { Case, Contender, Prepared, Suite } from "../harness/suite.js";
import {
  decodedPieces,
  FORMS,
  type Form,
  flat,
  type Loaded,
  loadAs,
  ours,
  textOf,
  visitBatches,
  visiting,
} from "../harness/visits.js";
import { CSV_NAMES } from "../inputs/files.js";
import { otherTables, smallTables } from "../inputs/tables.js";

type Each = (visit: RowVisitor) => unknown;

function peers<Input>(
  prepare: (peer: CsvPeer, input: Input) => Prepared,
  names = Object.keys(CSV_PEERS),
): Contender<Input>[] {
  return names.map((name) => ({
    name,
    role: "peer",
    prepare: async (input) => prepare(await CSV_PEERS[name](), input),
  }));
}

function inPieces<Input>(prepare: (peer: CsvPeer, input: Input) => Prepared): Contender<Input> {
  return { ...peers(prepare, ["uDSV"])[0], name: "uDSV in pieces" };
}

/** A peer's decoding is part of its run. */
function visitingPeers(form: Form, prepare: (each: Each, input: Loaded) => Prepared): Contender<Loaded>[] {
  const whole = peers<Loaded>((peer, input) => prepare((visit) => peer.each(textOf(input.data), visit), input));
  if (form === "string") return whole;
  const pieces = inPieces<Loaded>((peer, input) =>
    prepare((visit) => peer.eachInPieces?.(decodedPieces(input.data as Uint8Array), visit), input),
  );
  return [pieces, ...whole];
}

function counting(each: Each): Prepared {
  return {
    async run() {
      let count = 0;
      await each(() => void count++);
      return count;
    },
  };
}

const memoryCopy: Contender<Loaded> = {
  name: "memory copy",
  role: "limit",
  prepare({ data }) {
    const copy = new Uint8Array(data.length);
    return { run: () => copy.set(data as Uint8Array) };
  },
};

/** The first and the fourth, where a user's file has as many. */
function twoColumns({ data }: Loaded): number[] {
  const [header] = textOf(data.slice(0, 4096)).split("\n");
  return [0, header.split(/[,;\t|]/).length > 3 ? 3 : 1];
}

const objects = [
  ours<Loaded>(({ parseObjects }, { data }) => ({ run: () => parseObjects(data) })),
  ...peers<Loaded>((peer, { data }) => ({ run: () => peer.objects(textOf(data)) })),
];

function contendersByWork(form: Form): Record<string, Contender<Loaded>[]> {
  return {
    streamRows: [
      ours<Loaded>(({ streamRows }, { data }) => visiting((visit) => visitBatches(streamRows(data), visit))),
      ...visitingPeers(form, visiting),
    ],
    parseRows: [
      ours<Loaded>(({ parseRows }, { data }) => ({ run: () => parseRows(data) })),
      ...peers<Loaded>((peer, { data }) => ({ run: () => peer.rows(textOf(data)) })),
    ],
    parseObjects: objects,
    "select of two columns": [
      ours<Loaded>(({ streamRows }, input) => {
        const select = twoColumns(input);
        return visiting((visit) => visitBatches(streamRows(input.data, { select }), visit));
      }),
      ...visitingPeers(form, (each, input) => {
        const [first, second] = twoColumns(input);
        return visiting((visit) => each((row) => visit([row[first], row[second]])));
      }),
    ],
    ...(form === "bytes" && {
      countRows: [
        ours<Loaded>(({ countRows }, { data }) => ({ run: () => countRows(data) })),
        ...visitingPeers(form, counting),
        memoryCopy,
      ],
    }),
  };
}

function onEachFile<Data>(megabytes: number, rest: Omit<Case<Loaded<Data>>, "inputName">): Case<Loaded<Data>>[] {
  return CSV_NAMES.map((name) => ({
    inputName: name,
    file: { name, megabytes },
    runsIn: "both",
    size: ({ size }) => size,
    ...rest,
  }));
}

const warm = FORMS.flatMap((form) =>
  Object.entries(contendersByWork(form)).flatMap(([work, contenders]) =>
    onEachFile(8, {
      work: form === "string" ? work : `${work} from bytes`,
      load: (file) => loadAs(form, file),
      contenders,
    }),
  ),
);

const afterEight = onEachFile(8, {
  work: "parseObjects",
  use: "after-eight",
  load: (file) => loadAs("string", file),
  earlier: () => otherTables().map((text) => ({ data: flat(text), size: text.length })),
  contenders: objects,
});

const firstCall = onEachFile(1, {
  work: "parseObjects",
  use: "first-call",
  load: (file) => loadAs("string", file),
  size: undefined,
  contenders: objects,
});

const small = onEachFile<string[]>(1, {
  work: "parseObjects",
  use: "small",
  async load(file) {
    const data = smallTables(textOf(await file.bytes())).map(flat);
    return { data, size: new TextEncoder().encode(data.join("")).length };
  },
  contenders: [
    ours(({ parseObjects }, { data }) => ({ run: () => data.map((text) => parseObjects(text)) })),
    ...peers<Loaded<string[]>>((peer, { data }) => ({ run: () => data.map((text) => peer.objects(text)) })),
  ],
});

const fromFile = onEachFile<File>(8, {
  work: "streamRows from a File",
  runsIn: "pages",
  async load(file) {
    const data = new File([await file.bytes()], "table.csv");
    return { data, size: data.size };
  },
  contenders: [
    ours(({ streamRows }, { data }) => visiting((visit) => visitBatches(streamRows(data), visit))),
    inPieces((peer, { data }) =>
      visiting((visit) => peer.eachInPieces?.(data.stream().pipeThrough(new TextDecoderStream()), visit)),
    ),
    ...peers<Loaded<File>>((peer, { data }) => visiting(async (visit) => peer.each(await data.text(), visit))),
  ],
});

export default [...warm, ...afterEight, ...firstCall, ...small, ...fromFile] satisfies Suite;
