import type { Case, Suite } from "../harness/suite.js";
import { helmChart, hugoLayout, story } from "../inputs/templates.js";

type Work = (text: string) => unknown;

/** Each is ten times the one before. The larger trees outlive V8's young generation, which costs a constant factor. */
const SIZES = { "10 KB": 10_000, "100 KB": 100_000, "1 MB": 1_000_000, "10 MB": 10_000_000 };

function cases(work: string, name: string, generate: (length: number) => string, load: () => Promise<Work>) {
  return Object.entries(SIZES).map(
    ([label, length]): Case<string> => ({
      work,
      inputName: `${name}, ${label}`,
      load: () => generate(length),
      size: (text) => Buffer.byteLength(text),
      contenders: [
        {
          name: "runecut",
          role: "ours",
          async prepare(text) {
            const parse = await load();
            // With no peer there is no output to compare, and a refused input throws.
            return { run: () => parse(text), output: () => typeof parse(text) };
          },
        },
      ],
    }),
  );
}

async function goTemplate(): Promise<Work> {
  const { parseTemplate } = await import("../../dist/gotemplate.js");
  return (text) => parseTemplate(text, { skipFuncCheck: true });
}

async function directives(): Promise<Work> {
  return (await import("../../dist/directives.js")).parseDirectives;
}

export default [
  ...cases("parse Go templates", "Helm chart", helmChart, goTemplate),
  ...cases("parse Go templates", "Hugo layout", hugoLayout, goTemplate),
  ...cases("parse directives", "story", story, directives),
] satisfies Suite;
