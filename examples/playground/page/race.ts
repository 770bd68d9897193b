import type { ContenderName, Input, Lap } from "../jobs.js";
import { runActivity, showPace } from "./activity.js";
import { byId, drawBar, element } from "./dom.js";
import { count, megabytesPerSecond, SMALLEST_TIMED, speed } from "./figures.js";
import { inWorker } from "./workers.js";

const CONTENDERS: readonly ContenderName[] = ["runecut", "uDSV", "PapaParse"];

/** A finished lap, the error that ended it, or a word on where it stands. */
type Outcome = Lap | Error | string;

const isLap = (outcome: Outcome): outcome is Lap => typeof outcome === "object" && "rows" in outcome;
const tally = ({ rows, fields }: Lap): string => `${count(rows, "row")}, ${count(fields, "field")}`;

function draw(outcomes: readonly Outcome[]): void {
  const laps = outcomes.filter(isLap);
  const best = Math.max(...laps.map(megabytesPerSecond));
  const lanes = outcomes.map((outcome, i) => {
    const bar = drawBar(isLap(outcome) ? megabytesPerSecond(outcome) / best : 0);
    const figure = isLap(outcome) ? speed(outcome) : typeof outcome === "string" ? outcome : "failed";
    const detail = isLap(outcome) ? tally(outcome) : typeof outcome === "string" ? "" : outcome.message;
    const parts = [element("span", "name", CONTENDERS[i]), bar];
    return element("li", "", ...parts, element("span", "figure", figure), element("small", "", detail));
  });
  byId("lanes").replaceChildren(...lanes);
  byId("race-differs").hidden = new Set(laps.map(tally)).size < 2;
}

export function clearRace(): void {
  draw(CONTENDERS.map(() => ""));
  byId("race-small").hidden = true;
}

export function race(input: Input): void {
  runActivity(async (signal) => {
    const outcomes: Outcome[] = CONTENDERS.map(() => "");
    signal.addEventListener("abort", () => draw(outcomes));
    for (const [i, contender] of CONTENDERS.entries()) {
      draw(outcomes.with(i, "running"));
      const lap = inWorker("race", { ...input, contender }, signal, (pace) => showPace(`Racing ${contender}`, pace));
      const outcome = await lap.catch((error: Error) => error);
      signal.throwIfAborted();
      outcomes[i] = outcome;
    }
    draw(outcomes);
    byId("race-small").hidden = input.file.size >= SMALLEST_TIMED;
    return "Race finished";
  });
}
