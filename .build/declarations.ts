// The type declarations in dist/: one tree for `import`, its twin for `require`, and a file beside each entry point.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { type Output, PORTABLE, PUBLIC, TWINS } from "./entries.js";
import { filesUnder, inTemporaryFolder, runNode } from "./files.js";

/** Empty interfaces merge with those of the DOM library or of @types/node, and stand in where a program has neither. */
const PLATFORM = `declare global {
  interface AbortSignal {}
  interface Blob {}
  interface Response {}
  interface ReadableStream<R> {}
  interface WritableStream<W> {}
  interface TransformStream<I, O> {}
  namespace WebAssembly {
    interface Module {}
  }
}
export {};
`;

function withTwin([path, text]: readonly [string, string]): Output[] {
  return [
    [path, text],
    [path.replace(/\.ts$/, ".cts"), text.replace(/("\.\.?\/[^"]+)\.js"/g, '$1.cjs"')],
  ];
}

/** Before TypeScript 5.7, typed arrays take no type argument. */
function readPortably(file: string): string {
  return readFileSync(file, "utf8").replace(/(\dArray)<ArrayBuffer(?:Like)?>/g, "$1");
}

async function emit(folder: string): Promise<[string, string][]> {
  const declare = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", folder];
  await runNode(["node_modules/typescript/bin/tsc", ...declare]);
  return filesUnder(folder).map((file) => [join("dist/types", relative(folder, file)), readPortably(file)]);
}

export async function buildDeclarations(): Promise<Output[]> {
  const reexport = (tree: string, source: string): string =>
    `import "${tree}/platform.js";\nexport * from "${source.replace(/^src(.*)\.ts$/, `${tree}$1.js`)}";\n`;
  const entries = Object.entries({ ...PUBLIC, ...TWINS }).map(
    ([name, source]) => [`dist/${name}.d.ts`, reexport("./types", source)] as const,
  );
  const forWorkerd = Object.entries(PORTABLE).map(
    ([name, source]): Output => [`dist/workerd/${name}.d.ts`, reexport("../types", source)],
  );
  const platform = ["dist/types/platform.d.ts", PLATFORM] as const;
  return [...[...(await inTemporaryFolder(emit)), platform, ...entries].flatMap(withTwin), ...forWorkerd];
}
