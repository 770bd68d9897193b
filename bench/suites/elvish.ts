import { growthCase, speedCase, type TextWork } from "../harness/growth.js";
import type { Suite } from "../harness/suite.js";
import { elvishModule } from "../inputs/elvish.js";

const modules: TextWork = {
  inputName: "module",
  generate: elvishModule,
  async load() {
    const { parseElvish } = await import("../../dist/elvish.js");
    return (source) => {
      const { tree, errors } = parseElvish(source);
      if (errors.length > 0) throw errors[0];
      return tree;
    };
  },
};

// The two smaller trees die young, and the collector must move the two larger. Growth is shown within each pair.
export default [
  ...[1e4, 1e5, 5e5, 5e6].map((length) => speedCase("parse Elvish", modules, length)),
  ...[1e5, 5e6].map((length) => growthCase("parse Elvish", modules, length)),
] satisfies Suite;
