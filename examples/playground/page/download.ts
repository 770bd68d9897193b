import type { Download, Input, Reading } from "../jobs.js";
import { runActivity, showPace } from "./activity.js";
import { count, size } from "./figures.js";
import { inWorker } from "./workers.js";

let lastUrl = "";

function save(file: Blob, name: string): void {
  URL.revokeObjectURL(lastUrl);
  lastUrl = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href: lastUrl, download: name }).click();
}

export function download(input: Input, fileName: string, { names, badRecords }: Reading, to: Download): void {
  runActivity(async (signal) => {
    const task = { ...input, to, names };
    const { file, note } = await inWorker("convert", task, signal, (pace) => showPace("Converting", pace));
    const name = `${fileName.replace(/(\.(csv|tsv|txt|log))?(\.gz)?$/i, "")}.${to}`;
    save(file, name);
    const leftOut = badRecords > 0 && `left out ${count(badRecords, "bad record")}`;
    return [`Made ${name}, ${size(file.size)}`, leftOut, note].filter(Boolean).join("; ");
  });
}
