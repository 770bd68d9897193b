import { describeFailure } from "../failure.js";
import type { Job, Jobs } from "../jobs.js";
import { convert } from "./convert.js";
import { race } from "./race.js";

const JOBS: { [Name in keyof Jobs]: Job<Name> } = { convert, race };

async function perform<Name extends keyof Jobs>(name: Name, task: Jobs[Name]["task"]): Promise<void> {
  try {
    postMessage({ result: await JOBS[name](task, (pace) => postMessage({ pace })) });
  } catch (error) {
    postMessage({ failure: describeFailure(error as Error) });
  }
}

addEventListener("message", ({ data }) => perform(data.name, data.task));
