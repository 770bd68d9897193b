// The most frequent values of a column, as bars.
import type { ValueCount } from "runecut";
import { countBy } from "runecut/worker";
import type { Input } from "../jobs.js";
import { Stopwatch } from "../pace.js";
import { runActivity, showPace } from "./activity.js";
import { byId, drawBar, element } from "./dom.js";
import { count, shortened } from "./figures.js";

const MOST_BARS = 10;

function drawValue({ values: [value], count: times }: ValueCount, most: number): HTMLElement {
  const name = value
    ? element("span", "name", shortened(value))
    : element("span", "name absent", value === null ? "none" : "empty");
  return element("li", "", name, drawBar(times / most), element("span", "figure", times.toLocaleString("en")));
}

export function clearFrequent(): void {
  byId("frequent").hidden = true;
}

export function showFrequent({ file, options }: Input, column: string): void {
  runActivity(async (signal) => {
    clearFrequent();
    const { onProgress } = new Stopwatch(file, (pace) => showPace("Counting", pace));
    // The reading has listed the problems already.
    const counting = { ...options, types: undefined, signal, onProgress, onError() {}, onWarning() {} };
    const counts = await countBy(file, column, counting);
    byId("frequent-column").textContent = column;
    byId("bars").replaceChildren(...counts.slice(0, MOST_BARS).map((each) => drawValue(each, counts[0].count)));
    byId("frequent").hidden = false;
    return `Counted ${count(counts.length, "distinct value")}`;
  });
}
