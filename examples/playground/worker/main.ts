import { ParseError } from "runecut";
import type { Job, Jobs } from "../jobs.js";
import { convert } from "./convert.js";
import { race } from "./race.js";
import { read } from "./read.js";

const JOBS: { [Name in keyof Jobs]: Job<Name> } = { read, convert, race };

async function perform<Name extends keyof Jobs>(name: Name, task: Jobs[Name]["task"]): Promise<void> {
  try {
    postMessage({ result: await JOBS[name](task, (progress) => postMessage({ progress })) });
  } catch (error) {
    const excerpt = error instanceof ParseError && error.excerpt ? `\n${error.excerpt}` : "";
    postMessage({ failure: (error as Error).message + excerpt });
  }
}

addEventListener("message", ({ data }) => perform(data.name, data.task));
