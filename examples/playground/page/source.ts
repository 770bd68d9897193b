// The ways to give the page an input: a drop, the file picker, the text box and the samples.
import { byId, onPress, onTyped } from "./dom.js";
import { accessLog, largeCsv, MESSY_CSV } from "./samples.js";

export function watchSources(open: (file: File) => void): void {
  const box = byId<HTMLTextAreaElement>("text");
  const picker = byId<HTMLInputElement>("file");
  const forgetTyping = onTyped("text", () => openText(box.value));

  function openText(text: string): void {
    forgetTyping();
    if (box.value !== text) box.value = text;
    open(new File([text], "text"));
  }

  function openFile(file: File | undefined): void {
    if (!file) return;
    forgetTyping();
    box.value = "";
    // Otherwise choosing the same file again would be no change.
    picker.value = "";
    open(file);
  }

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
