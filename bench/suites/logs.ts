import type { ReadOptions } from "../../src/index.js";
import type { Case } from "../harness/suite.js";
import {
  decodedPieces,
  FORMS,
  type Loaded,
  loadAs,
  ours,
  type Visit,
  visitBatches,
  visiting,
} from "../harness/visits.js";
import type { InputName } from "../inputs/files.js";

const QUOTED = String.raw`"([^"\\\n]*(?:\\.[^"\\\n]*)*)"`;
const ACCESS_LINE = new RegExp(
  String.raw`([^ ]+) ([^ ]+) ([^ ]+) \[([^\]]+)\] ${QUOTED} ([^ ]+) ([^ ]+) ${QUOTED} ${QUOTED}\n`,
  "y",
);

function unescaped(field: string): string {
  return field.includes("\\") ? field.replace(/\\(["\\])/g, "$1") : field;
}

function matchAccessLines(text: string, visit: Visit): void {
  ACCESS_LINE.lastIndex = 0;
  for (let m = ACCESS_LINE.exec(text); m; m = ACCESS_LINE.exec(text)) {
    visit([m[1], m[2], m[3], m[4], unescaped(m[5]), m[6], m[7], unescaped(m[8]), unescaped(m[9])]);
  }
}

const SERVICE_PATTERN = "%{time} [%{level}] %{thread} %{logger} - %{message}";
const SERVICE_LINE = /([^ ]*) \[([^\]]*)\] ([^ ]*) ([^ ]*) - ([^\n]*)\n/y;

function matchServiceLines(text: string, visit: Visit): void {
  SERVICE_LINE.lastIndex = 0;
  for (let m = SERVICE_LINE.exec(text); m; m = SERVICE_LINE.exec(text)) visit([m[1], m[2], m[3], m[4], m[5]]);
}

function casesOf(work: string, name: InputName, options: ReadOptions, match: typeof matchAccessLines): Case<Loaded>[] {
  return FORMS.map((form) => ({
    work: form === "string" ? work : `${work} from bytes`,
    inputName: name,
    runsIn: "both",
    file: { name, megabytes: 8 },
    load: (file) => loadAs(form, file),
    size: ({ size }) => size,
    contenders: [
      ours(({ streamRows }, { data }) => visiting((visit) => visitBatches(streamRows(data, options), visit))),
      {
        name: "regular expression",
        role: "peer",
        prepare: ({ data }) =>
          visiting((visit) => {
            for (const piece of typeof data === "string" ? [data] : decodedPieces(data)) match(piece, visit);
          }),
      },
    ],
  }));
}

export default [
  ...casesOf("access log to rows", "access-log", {}, matchAccessLines),
  ...casesOf("five-field pattern to rows", "service-log", { pattern: SERVICE_PATTERN }, matchServiceLines),
];
