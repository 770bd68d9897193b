// Draws what reading has found: the table, and the list of problems.
import type { Preview, Problem, Reading } from "../jobs.js";
import { byId, element, showText } from "./dom.js";
import { count } from "./figures.js";
import { showDetected } from "./settings.js";

function drawTable({ columns, rows }: Preview): void {
  const heads = columns.map(({ name, type }) => element("th", type ?? "", name, element("small", "", type ?? "")));
  const lines = rows.map((cells, row) => {
    const drawn = columns.map(({ type }, i) => element("td", type ?? "", element("div", "", cells[i] ?? "")));
    return element("tr", "", element("td", "position", `${row + 1}`), ...drawn);
  });
  const head = element("thead", "", element("tr", "", element("th", "position", "#"), ...heads));
  byId("table").replaceChildren(head, element("tbody", "", ...lines));
  byId("preview").hidden = columns.length === 0;
}

function drawProblem({ kind, line, text, excerpt }: Problem): HTMLElement {
  const label = element(
    "strong",
    kind === "warning" ? "warning" : "bad",
    `Line ${line.toLocaleString("en")}, ${kind}:`,
  );
  return element("li", "", label, ` ${text}`, excerpt && element("pre", "", excerpt));
}

export function clearResults(): void {
  showDetected(undefined);
  drawTable({ columns: [], rows: [] });
  byId("problem-list").replaceChildren();
  byId("problems").hidden = true;
  showText("extent", "");
}

export function showReading({ format, preview, problems, records, names, warnings, badRecords }: Reading): void {
  showDetected(format);
  if (preview) drawTable(preview);
  const { rows } = byId<HTMLTableElement>("table");
  const [shownRows, shownColumns] = [rows.length - 1, rows[0].cells.length - 1];
  const part = (shown: number, all: number, noun: string): string =>
    (shown < all ? `the first ${shown} of ` : "") + count(all, noun);
  const extent = `Showing ${part(shownRows, records, "record")} and ${part(shownColumns, names.length, "column")}`;
  showText("extent", names.length > 0 ? extent : "");

  const list = byId("problem-list");
  list.append(...problems.map(drawProblem));
  const listed = list.childElementCount < warnings + badRecords ? ` (${list.childElementCount} listed)` : "";
  byId("problem-count").textContent =
    `${count(warnings, "warning")}, ${count(badRecords, "bad record")} skipped${listed}`;
  byId("problems").hidden = warnings + badRecords === 0;
}
