import { currentEngine } from "runecut";
import type { Input, Reading } from "../jobs.js";
import { runActivity, showPace } from "./activity.js";
import { byId, onPress, setAvailable } from "./dom.js";
import { download } from "./download.js";
import { count, duration, SMALLEST_TIMED, size, speed } from "./figures.js";
import { startSplitView } from "./line.js";
import { clearRace, race } from "./race.js";
import { clearResults, showReading } from "./results.js";
import { chosenOptions } from "./settings.js";
import { watchSources } from "./source.js";
import { inWorker } from "./workers.js";

let file: File;
/** Set once the file has been read to its end. */
let finished: { readonly input: Input; readonly reading: Reading } | undefined;

function showActions(): void {
  const hasData = finished !== undefined && finished.reading.names.length > 0;
  const dialect = finished?.reading.format.dialect;
  const isDelimited = dialect === "csv" || dialect === "tsv";
  setAvailable("download-jsonl", hasData);
  setAvailable("download-csv", hasData);
  setAvailable("race", hasData && isDelimited);
  byId("race-unfit").hidden = !hasData || isDelimited;
}

function read(): void {
  const input: Input = { file, options: chosenOptions() };
  runActivity(async (signal) => {
    finished = undefined;
    byId("name").textContent = `${file.name}, ${size(file.size)}`;
    showActions();
    clearResults();
    clearRace();
    const reading = await inWorker("read", input, signal, (progress) => {
      showPace("Reading", progress);
      showReading(progress);
    });
    showReading(reading);
    finished = { input, reading };
    showActions();
    const timing = reading.bytes < SMALLEST_TIMED ? "" : ` in ${duration(reading)}, ${speed(reading)}`;
    return `Read ${count(reading.records, "record")}${timing}`;
  });
}

byId("engine").textContent = currentEngine() === "simd" ? "WebAssembly SIMD" : "JavaScript engine";
byId("settings").addEventListener("change", read);
for (const to of ["jsonl", "csv"] as const) {
  onPress(`download-${to}`, () => finished && download(finished.input, file.name, finished.reading, to));
}
onPress("race", () => finished && race(finished.input));
startSplitView();
watchSources((opened) => {
  file = opened;
  read();
});
