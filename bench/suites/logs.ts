import { readFileSync } from "node:fs";
import type { Case, Contender } from "../harness/suite.js";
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
import { csvInput } from "../inputs/csv.js";

const QUOTED = String.raw`"([^"\\\n]*(?:\\.[^"\\\n]*)*)"`;
const LINE = new RegExp(
  String.raw`([^ ]+) ([^ ]+) ([^ ]+) \[([^\]]+)\] ${QUOTED} ([^ ]+) ([^ ]+) ${QUOTED} ${QUOTED}\n`,
  "y",
);

function unescaped(field: string): string {
  return field.includes("\\") ? field.replace(/\\(["\\])/g, "$1") : field;
}

function matchLines(text: string, visit: Visit): void {
  LINE.lastIndex = 0;
  for (let m = LINE.exec(text); m; m = LINE.exec(text)) {
    visit([m[1], m[2], m[3], m[4], unescaped(m[5]), m[6], m[7], unescaped(m[8]), unescaped(m[9])]);
  }
}

const regularExpression: Contender<Loaded> = {
  name: "regular expression",
  role: "peer",
  prepare: ({ data }) =>
    visiting((visit) => {
      for (const piece of typeof data === "string" ? [data] : decodedPieces(data)) matchLines(piece, visit);
    }),
};

export default FORMS.map(
  (form): Case<Loaded> => ({
    work: `access log to rows, from ${form}`,
    inputName: "generated combined log",
    load: () => loadAs(form, readFileSync(csvInput("access-log").path)),
    size: ({ size }) => size,
    contenders: [
      ours(({ streamRows }, { data }) =>
        visiting((visit) => visitBatches(streamRows(data, { dialect: "clf" }), visit)),
      ),
      regularExpression,
    ],
  }),
);
