/** The entry points that run anywhere, by their name in dist/. */
export const PORTABLE = {
  index: "src/index.ts",
  arrow: "src/arrow/index.ts",
  lexer: "src/lexer/index.ts",
  gotemplate: "src/grammars/gotemplate/index.ts",
  directives: "src/grammars/directives/index.ts",
  elvish: "src/grammars/elvish/index.ts",
};

/** Those that users import. */
export const PUBLIC = { ...PORTABLE, node: "src/node/index.ts" };

export const ALL = { ...PUBLIC, worker: "src/node/worker.ts", cli: "src/cli/main.ts" };

/** A file of dist/, by its path from the project's root. */
export type Output = readonly [path: string, content: string | Uint8Array];
