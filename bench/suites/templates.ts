import { growthCase, speedCase, type TextWork } from "../harness/growth.js";
import type { Suite } from "../harness/suite.js";
import { helmChart, hugoLayout, story } from "../inputs/templates.js";

const goTemplate: TextWork["load"] = async () => {
  const { parseTemplate } = await import("../../dist/gotemplate.js");
  return (text) => parseTemplate(text, { skipFuncCheck: true });
};

const directives: TextWork["load"] = async () => (await import("../../dist/directives.js")).parseDirectives;

const WORKS: [work: string, TextWork][] = [
  ["parse Go templates", { inputName: "Helm chart", generate: helmChart, load: goTemplate }],
  ["parse Go templates", { inputName: "Hugo layout", generate: hugoLayout, load: goTemplate }],
  ["parse directives", { inputName: "story", generate: story, load: directives }],
];

// A large tree outlives V8's young generation, which costs a constant factor. Growth is shown on either side of that.
export default WORKS.flatMap(([work, textWork]) => [
  ...[1e4, 1e5, 1e6, 1e7].map((length) => speedCase(work, textWork, length)),
  ...[1e5, 2e7].map((length) => growthCase(work, textWork, length)),
]) satisfies Suite;
