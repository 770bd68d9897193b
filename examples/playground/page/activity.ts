// The progress bar and its Cancel button. One thing runs at a time, so that nothing disturbs a timing.
import { describeFailure } from "../failure.js";
import type { Pace } from "../jobs.js";
import { byId, onPress, setAvailable, showText } from "./dom.js";
import { size, speed } from "./figures.js";

let current: AbortController | undefined;

onPress("cancel", () => current?.abort());

export function showPace(doing: string, pace: Pace): void {
  byId<HTMLProgressElement>("progress").value = pace.fraction;
  byId("status").textContent = `${doing}: ${size(pace.bytes)} at ${speed(pace)}`;
}

/** Stops whatever is running and runs `work`, which gives the words for its end. */
export async function runActivity(work: (signal: AbortSignal) => Promise<string>): Promise<void> {
  current?.abort();
  const controller = new AbortController();
  current = controller;
  const [progress, status] = [byId<HTMLProgressElement>("progress"), byId("status")];
  progress.value = 0;
  status.textContent = "Starting";
  // Screen readers then wait for the outcome, instead of reading out each step.
  status.setAttribute("aria-busy", "true");
  showText("failure", "");
  setAvailable("cancel", true);

  const ending = await work(controller.signal).catch((error: Error) => error);
  if (current !== controller) return;
  current = undefined;
  if (typeof ending === "string") {
    progress.value = 1;
    status.textContent = ending;
  } else if (controller.signal.aborted) {
    status.textContent = `Cancelled at ${Math.floor(progress.value * 100)}%`;
  } else {
    status.textContent = "Stopped by an error";
    showText("failure", describeFailure(ending));
  }
  status.setAttribute("aria-busy", "false");
  setAvailable("cancel", false);
}
