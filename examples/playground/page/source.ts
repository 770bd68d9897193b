// The ways to give the page an input: a drop, the file picker, the text box and the samples.
import { byId, onPress } from "./dom.js";
import { accessLog, largeCsv, MESSY_CSV } from "./samples.js";

const TYPING_PAUSE_MS = 250;

export function watchSources(open: (file: File) => void): void {
  const box = byId<HTMLTextAreaElement>("text");
  const picker = byId<HTMLInputElement>("file");
  let typing: ReturnType<typeof setTimeout> | undefined;

  function openText(text: string): void {
    clearTimeout(typing);
    if (box.value !== text) box.value = text;
    open(new File([text], "text"));
  }

  function openFile(file: File | undefined): void {
    if (!file) return;
    clearTimeout(typing);
    box.value = "";
    // Otherwise choosing the same file again would be no change.
    picker.value = "";
    open(file);
  }

  box.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => openText(box.value), TYPING_PAUSE_MS);
  });
  picker.addEventListener("change", () => openFile(picker.files?.[0]));
  onPress("choose", () => picker.click());
  onPress("sample-csv", () => openText(MESSY_CSV));
  onPress("sample-log", () => openText(accessLog()));
  onPress("sample-large", () => openFile(largeCsv(200e6)));

  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("ready", type === "dragover");
      if (type === "drop") openFile(event.dataTransfer.files[0]);
    });
  }
  openText(MESSY_CSV);
}
