import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workshop } from "../cli/support.js";
import { ROOT } from "./support.js";

const { write } = workshop();

const ANYWHERE = `
  import { countRows, parseRows, RecordStream } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
  export * from ${JSON.stringify(join(ROOT, "dist/gotemplate.js"))};
  export * as lexer from ${JSON.stringify(join(ROOT, "dist/lexer.js"))};
  export const rows: string[][] = parseRows("a");`;

const WITH_STREAMS = `${ANYWHERE}
  countRows(new Response("a"), { signal: AbortSignal.timeout(1) });
  export const batches: ReadableStream<string[][]> = new ReadableStream().pipeThrough(new RecordStream("rows"));
  // @ts-expect-error: the platform's types are the real ones
  countRows({});`;

test.each([
  ["the DOM library alone", "es2022,dom", "", WITH_STREAMS],
  ["Node's types alone", "es2022", "node", WITH_STREAMS],
  ["both", "es2022,dom", "node", WITH_STREAMS],
  ["neither", "es2022", "", ANYWHERE],
])("the declarations compile with %s", (_, lib, types, source) => {
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--lib", lib, "--types", types];
  const args = [
    "node_modules/typescript/bin/tsc",
    ...flags,
    "--typeRoots",
    "node_modules/@types",
    write("use.mts", source),
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT });
  expect([`${stdout}`, status]).toEqual(["", 0]);
});
