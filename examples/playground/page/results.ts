// Draws what reading has found: the table, and the list of problems.
import { byId, element, showText } from "./dom.js";
import { count } from "./figures.js";
import type { Problem, Reading } from "./reading.js";
import { showDetected } from "./settings.js";

/** Its button carries the column's name, for whoever listens to the table. */
function drawHead({ name, type }: Reading["columns"][number]): HTMLElement {
  const button = element("button", "", name, element("small", "", type ?? ""));
  Object.assign(button, { type: "button", value: name, title: "Count its values" });
  return element("th", type ?? "", button);
}

function drawTable({ columns, rows }: Pick<Reading, "columns" | "rows">): void {
  const lines = rows.map((cells, row) => {
    const drawn = columns.map(({ type }, i) => element("td", type ?? "", element("div", "", cells[i] ?? "")));
    return element("tr", "", element("td", "position", `${row + 1}`), ...drawn);
  });
  const head = element("thead", "", element("tr", "", element("th", "position", "#"), ...columns.map(drawHead)));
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

export function showReading(reading: Reading): void {
  const { format, columns, rows, problems, records, names, counts } = reading;
  const { warning: warnings, "bad record": badRecords } = counts;
  showDetected(format);
  const drawn = byId<HTMLTableElement>("table").rows;
  if (drawn.length <= rows.length || drawn[0].cells.length <= columns.length) drawTable(reading);
  const part = (shown: number, all: number, noun: string): string =>
    (shown < all ? `the first ${shown} of ` : "") + count(all, noun);
  const extent = `Showing ${part(rows.length, Math.max(records, rows.length), "record")} and ${part(columns.length, names.size, "column")}`;
  showText("extent", names.size > 0 ? `${extent}. Click a column's name to count its values.` : "");

  const list = byId("problem-list");
  list.append(...problems.slice(list.childElementCount).map(drawProblem));
  const listed = list.childElementCount < warnings + badRecords ? ` (${list.childElementCount} listed)` : "";
  byId("problem-count").textContent =
    `${count(warnings, "warning")}, ${count(badRecords, "bad record")} skipped${listed}`;
  byId("problems").hidden = warnings + badRecords === 0;
}
