import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Case, Contender } from "../harness/suite.js";

const EMPTY_MODULE = new URL("../data/empty.mjs", import.meta.url);
const FIRST_SPLIT = `if (split('a "b c" d').length !== 3) throw new Error("wrong fields");`;
const importing = (dist: string) => `import { split } from "${pathToFileURL(join(dist, "index.js"))}";`;
const requiring = (dist: string) => `const { split } = require(${JSON.stringify(join(dist, "index.cjs"))});`;

/** The whole life of a new process. */
function newProcess(name: string, role: Contender<null>["role"], args: (dist: string) => string[]): Contender<null> {
  return {
    name,
    role,
    prepare: (_, dist) => ({ run: () => execFileSync(process.execPath, args(dist), { encoding: "utf8" }) }),
  };
}

// The peer does nothing, so the ratio is below 1: at 0.8, runecut takes 1.25 times as long.
export default [
  {
    work: "start and first split",
    inputName: "a new process",
    load() {
      mkdirSync(new URL(".", EMPTY_MODULE), { recursive: true });
      writeFileSync(EMPTY_MODULE, "");
      return null;
    },
    contenders: [
      newProcess("import", "ours", (dist) => ["--input-type=module", "-e", importing(dist) + FIRST_SPLIT]),
      newProcess("require", "ours", (dist) => ["-e", requiring(dist) + FIRST_SPLIT]),
      newProcess("node -e 0", "peer", () => ["-e", "0"]),
      newProcess("import of an empty file", "limit", () => ["--input-type=module", "-e", `import "${EMPTY_MODULE}";`]),
    ],
  },
] satisfies Case<null>[];
