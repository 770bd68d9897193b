import { currentEngine } from "runecut";
import { isGzip } from "../file-start.js";
import { runActivity, showPace } from "./activity.js";
import { byId, onPress, onTyped, setAvailable } from "./dom.js";
import { download } from "./download.js";
import { count, duration, SMALLEST_TIMED, size, speed } from "./figures.js";
import { clearFilter, offerColumns } from "./filter.js";
import { clearFrequent, showFrequent } from "./frequent.js";
import { startSplitView } from "./line.js";
import { clearRace, race } from "./race.js";
import { Reading } from "./reading.js";
import { clearResults, showReading } from "./results.js";
import { chosenOptions } from "./settings.js";
import { watchSources } from "./source.js";

let file: File;
/** That of the table that is shown. */
let reading: Reading;

function showActions(hasData: boolean, canRace: boolean): void {
  setAvailable("download-jsonl", hasData);
  setAvailable("download-csv", hasData);
  setAvailable("race", hasData && canRace);
  byId("race-unfit").hidden = !hasData || canRace;
}

function read(): void {
  runActivity(async (signal) => {
    byId("name").textContent = `${file.name}, ${size(file.size)}`;
    showActions(false, false);
    clearResults();
    clearFrequent();
    clearRace();
    const current = new Reading({ file, options: chosenOptions() });
    reading = current;
    const isPacked = await isGzip(file);
    const pace = await current.run(signal, (pace) => {
      showPace("Reading", pace);
      showReading(current);
    });
    signal.throwIfAborted();
    showReading(current);
    const { names, columns, isTable, records, input } = current;
    if (names.size > 0) offerColumns(columns.map(({ name }) => name));
    showActions(names.size > 0, !isPacked && isTable);
    const timing = pace.bytes < SMALLEST_TIMED ? "" : ` in ${duration(pace)}, ${speed(pace)}`;
    return `Read ${count(records, input.options.where ? "matching record" : "record")}${timing}`;
  });
}

/** Another file or pattern has other columns. */
function readUnfiltered(): void {
  clearFilter();
  read();
}

byId("engine").textContent = currentEngine() === "simd" ? "WebAssembly SIMD" : "JavaScript engine";
for (const id of ["settings", "filter-column", "filter-test"]) byId(id).addEventListener("change", read);
onTyped("filter-value", read);
onTyped("pattern", readUnfiltered);
byId("table").addEventListener("click", ({ target }) => {
  const head = (target as Element).closest("button");
  if (head) showFrequent(reading.input, head.value);
});
for (const to of ["jsonl", "csv"] as const) onPress(`download-${to}`, () => download(reading.input, file.name, to));
onPress("race", () => race(reading.input));
startSplitView();
watchSources((opened) => {
  file = opened;
  readUnfiltered();
});
