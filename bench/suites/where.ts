import type { Case } from "../harness/suite.js";
import { FORMS, type Loaded, loadAs, ours, textOf, visitBatches, visiting } from "../harness/visits.js";
import { RARE } from "../inputs/files.js";

const { column, value } = RARE;

export default FORMS.map(
  (form): Case<Loaded> => ({
    work: `streamObjects where 2% pass${form === "bytes" ? " from bytes" : ""}`,
    inputName: "birdstrikes",
    runsIn: "both",
    file: { name: "birdstrikes", megabytes: 16 },
    load: (file) => loadAs(form, file),
    size: ({ size }) => size,
    contenders: [
      ours(({ streamObjects }, { data }) =>
        visiting((visit) => visitBatches(streamObjects(data, { where: { [column]: value } }), visit)),
      ),
      {
        name: "uDSV",
        role: "peer",
        async prepare({ data }) {
          const { inferSchema, initParser } = await import("udsv");
          return visiting((visit) => {
            const text = textOf(data);
            initParser(inferSchema(text)).stringObjs(text, (record: Record<string, string>) => {
              if (record[column] === value) visit(record);
            });
          });
        },
      },
    ],
  }),
);
