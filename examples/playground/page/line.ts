// The split view: one line, with its tokens coloured in place.
import { ParseError, type SplitDialectName, type Token, tokenize } from "runecut";
import { byId, element, showText } from "./dom.js";

const COLOURS = 4;
const MOST_SHOWN = 1000;

function draw(text: string, tokens: readonly Token[]): void {
  const shown = tokens.slice(0, MOST_SHOWN);
  const colour = (i: number): string => `colour${i % COLOURS}`;
  const pieces = shown.flatMap(({ start, end }, i) => [
    text.slice(shown[i - 1]?.end ?? 0, start),
    element("mark", colour(i), text.slice(start, end)),
  ]);
  byId("tokens").replaceChildren(...pieces, text.slice(shown.at(-1)?.end ?? 0));
  byId("tokens").hidden = text === "";
  const values = shown.map(({ value }, i) => element("li", colour(i), JSON.stringify(value)));
  if (shown.length < tokens.length) values.push(element("li", "", `and ${tokens.length - shown.length} more`));
  byId("values").replaceChildren(...values);
}

function update(): void {
  const text = byId<HTMLInputElement>("line").value;
  const dialect = byId<HTMLSelectElement>("line-dialect").value as SplitDialectName;
  try {
    draw(text, tokenize(text, { dialect }));
    showText("line-error", "");
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    draw("", []);
    showText("line-error", `${error.excerpt}\n${error.message}`);
  }
}

export function startSplitView(): void {
  byId("line").addEventListener("input", update);
  byId("line-dialect").addEventListener("change", update);
  update();
}
