/** The entry points that run anywhere, by their name in dist/. */
export const PORTABLE = {
  index: "src/index.ts",
  arrow: "src/arrow/index.ts",
  convert: "src/convert.ts",
  lexer: "src/lexer/index.ts",
  gotemplate: "src/grammars/gotemplate/index.ts",
  directives: "src/grammars/directives/index.ts",
  elvish: "src/grammars/elvish/index.ts",
  "elvish-runtime": "src/elvish/index.ts",
};

/** Those that users import. */
export const PUBLIC = {
  ...PORTABLE,
  worker: "src/worker/index.ts",
  node: "src/node/index.ts",
  "elvish-node": "src/elvish/host/node/index.ts",
};

export const EXECUTABLES = { cli: "src/cli/main.ts", "elvish-cli": "src/elvish/command/main.ts" };

/**
 * The portable entry points that read records have a flavour that finds Node's codecs through `import.meta`, and that
 * takes their name in dist/. Bundlers for other places get the entry point itself, as `portable-NAME`.
 */
const NODE_FLAVOURS = Object.fromEntries(
  ["index", "arrow", "convert"].map((name) => [name, `src/node/entries/${name}.ts`]),
);

export const TWINS = Object.fromEntries(Object.keys(NODE_FLAVOURS).map((name) => [`portable-${name}`, PORTABLE[name]]));

export const LIBRARIES = { ...PUBLIC, ...NODE_FLAVOURS, ...TWINS };

/** Those that Node runs by themselves. */
export const PROGRAMS = { ...EXECUTABLES, "runecut-thread": "src/node/threads/main.ts" };

export const ALL = { ...LIBRARIES, ...PROGRAMS };

/** A file of dist/, by its path from the project's root. */
export type Output = readonly [path: string, content: string | Uint8Array];
