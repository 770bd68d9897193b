import type { Case } from "../harness/suite.js";
import { elvishModule } from "../inputs/elvish.js";

/** JavaScript has no other Elvish parser, so there is no peer. */
function parseCase(inputName: string, size: number): Case<string> {
  return {
    work: "parse Elvish",
    inputName,
    load: () => elvishModule(size),
    size: (source) => Buffer.byteLength(source),
    contenders: [
      {
        name: "runecut",
        role: "ours",
        async prepare(source) {
          const { parseElvish } = await import("../../dist/elvish.js");
          const { tree, errors } = parseElvish(source);
          if (errors.length > 0) throw errors[0];
          const pipelines = tree.pipelines.length;
          return { run: () => parseElvish(source), output: () => pipelines };
        },
      },
    ],
  };
}

// Two pairs, each at one and ten times a size: trees that die young, and trees that the collector must move.
export default [
  parseCase("module of 10 KB", 10_000),
  parseCase("module of 100 KB", 100_000),
  parseCase("module of 500 KB", 500_000),
  parseCase("module of 5 MB", 5_000_000),
];
