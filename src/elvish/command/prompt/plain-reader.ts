// The prompt without a terminal: each line is one entry.
import { FiberGroup, promised } from "../../fibers/scheduler.js";
import { readText } from "../../io/inputs.js";
import { withoutLineEnding } from "../../io/splitter.js";
import { PORTS, printError } from "../streams.js";
import type { EntryReader } from "./reader.js";

export const plainReader: EntryReader = {
  async read(prompt) {
    await printError(prompt);
    // This takes no more than the line, so a command can read the lines after it.
    const line = await promised(new FiberGroup(), readText(PORTS[0], Infinity, "\n"));
    if (line.endsWith("\n")) return withoutLineEnding(line);
    if (line.trim() !== "") await printError("the last line has no newline, so it was not run\n");
    return undefined;
  },
  // As in Elvish, only the user of a terminal is told of jobs.
  notify: () => undefined,
};
