import { readFileSync } from "node:fs";
import type { Case, Contender } from "../harness/suite.js";
import { ours } from "../harness/visits.js";
import { csvInput } from "../inputs/csv.js";

// Neither has an escape or a quote inside a word, on which the peers differ from `sh`.
const COMMANDS = [
  'git commit -m "Fix the parser" --author alice',
  "curl --request POST --url https://api.example.com/v2/projects/runecut/releases " +
    "--header 'Content-Type: application/json' --header 'Accept: application/vnd.example+json' " +
    '--data-urlencode "notes=Reads quoted line breaks, and names the line of an error" ' +
    "--output /var/tmp/release-report.json --retry 300",
];

const shellSplitters: Contender<string>[] = [
  ours(({ split }, text) => ({ run: () => split(text, { dialect: "shell" }) })),
  ...Object.entries({ shlex: "split", "shell-quote": "parse", "string-argv": "default" }).map(
    ([name, exported]): Contender<string> => ({
      name,
      role: "peer",
      async prepare(text) {
        const library = await import(name);
        const splitWords = library[exported] ?? library.default[exported];
        return { run: () => splitWords(text) };
      },
    }),
  ),
];

type Visit = (text: string, delimiter: string | null) => void;

const DELIMITERS = ' "[]\n';

function visitingTokens(read: (visit: Visit) => void) {
  const last: { text?: string; delimiter?: string | null } = {};
  const drop: Visit = (text, delimiter) => {
    last.text = text;
    last.delimiter = delimiter;
  };
  return {
    run: () => read(drop),
    output() {
      const tokens: unknown[] = [];
      read((...token) => tokens.push(token));
      return tokens;
    },
  };
}

function readByLoop(text: string, delimiters: string, visit: Visit): void {
  const codes = new Set([...delimiters].map((char) => char.charCodeAt(0)));
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (!codes.has(text.charCodeAt(at))) continue;
    visit(text.slice(start, at), text[at]);
    start = at + 1;
  }
}

/** The loop at its best: the delimiters are constants in its code. */
function readByFixedLoop(text: string, visit: Visit): void {
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== 32 && code !== 34 && code !== 91 && code !== 93 && code !== 10) continue;
    visit(text.slice(start, at), text[at]);
    start = at + 1;
  }
}

const delimited: Case<string> = {
  work: "DelimitedReader",
  inputName: "generated combined log",
  load: () => readFileSync(csvInput("access-log").path, "utf8"),
  size: (text) => text.length,
  contenders: [
    ours(({ DelimitedReader }, text) =>
      visitingTokens((visit) => {
        for (const reader = new DelimitedReader(text, DELIMITERS); !reader.done; ) {
          const token = reader.token();
          visit(token.text, token.delimiter);
        }
      }),
    ),
    {
      name: "charCodeAt loop, Set",
      role: "peer",
      prepare: (text) => visitingTokens((visit) => readByLoop(text, DELIMITERS, visit)),
    },
    {
      name: "charCodeAt loop, constants",
      role: "peer",
      prepare: (text) => visitingTokens((visit) => readByFixedLoop(text, visit)),
    },
  ],
};

export default [
  ...COMMANDS.map((text) => ({
    work: `shell split of ${text.length} characters`,
    inputName: text.split(" ")[0],
    // A literal is a rope or an interned string; input from outside is neither.
    load: () => Buffer.from(text).toString(),
    contenders: shellSplitters,
  })),
  delimited,
];
