import type { Download, Input } from "../jobs.js";
import { runActivity, showPace } from "./activity.js";
import { count, size } from "./figures.js";
import { inWorker } from "./workers.js";

let lastUrl = "";

function save(file: Blob, name: string): void {
  URL.revokeObjectURL(lastUrl);
  lastUrl = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href: lastUrl, download: name }).click();
}

export function download(input: Input, fileName: string, to: Download): void {
  runActivity(async (signal) => {
    const converting = inWorker("convert", { ...input, to }, signal, (pace) => showPace("Converting", pace));
    const { file, misfits, badRecords, note } = await converting;
    const name = `${fileName.replace(/(\.(csv|tsv|txt|log))?(\.gz)?$/i, "")}.${to}`;
    save(file, name);
    return [
      `Made ${name}, ${size(file.size)}`,
      badRecords > 0 && `left out ${count(badRecords, "bad record")}`,
      misfits > 0 && `left out ${count(misfits, "record")} with a cell of another type: untick Types to keep all`,
      note,
    ]
      .filter(Boolean)
      .join("; ");
  });
}
