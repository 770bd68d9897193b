import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Case, Contender } from "../harness/suite.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const EMPTY_MODULE = new URL("../data/empty.mjs", import.meta.url);
const FIRST_SPLIT = `if (split('a "b c" d').length !== 3) throw new Error("wrong fields");`;
/** Node reads these certificates as it starts, which would hide the cost that is being measured. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The whole life of a new process. It runs in the project's folder, where the package can import itself by name. */
function newProcess(name: string, role: Contender<null>["role"], args: string[]): Contender<null> {
  const run = (): string => execFileSync(process.execPath, args, { cwd: ROOT, env, encoding: "utf8" });
  return { name, role, prepare: () => ({ run }) };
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
      newProcess("import", "ours", ["--input-type=module", "-e", `import { split } from "runecut"; ${FIRST_SPLIT}`]),
      newProcess("require", "ours", ["-e", `const { split } = require("runecut"); ${FIRST_SPLIT}`]),
      newProcess("node -e 0", "peer", ["-e", "0"]),
      newProcess("import of an empty file", "limit", ["--input-type=module", "-e", `import "${EMPTY_MODULE}";`]),
    ],
  },
] satisfies Case<null>[];
