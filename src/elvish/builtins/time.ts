import { awaited, type Task } from "../fibers/pending.js";
import { type Failure, pace } from "../fibers/scheduler.js";
import { type Definitions, task } from "../run/builtin.js";
import { asCallable, type Callable } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { options } from "../run/signature.js";
import { formatDuration, MILLISECOND, parseDuration, SECOND } from "../text/duration.js";
import { asInteger, asString, asValue, orNil } from "../values/convert.js";
import { badValue } from "../values/errors.js";
import { ElvishMap } from "../values/map.js";
import { Float, floatOf, isNumber } from "../values/numbers.js";
import { parseNumber } from "../values/parse-number.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";

/** A timer for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const now = (): number => performance.now() * MILLISECOND;
const inSeconds = (duration: number): Float => new Float(duration / SECOND);

function sleepDuration(value: Value): number {
  const seconds = typeof value === "string" ? (parseNumber(value) ?? value) : value;
  const duration = isNumber(seconds)
    ? floatOf(seconds) * SECOND
    : typeof value === "string"
      ? parseDuration(value)
      : undefined;
  if (duration === undefined || Number.isNaN(duration)) throw new Error("invalid sleep duration");
  if (duration < 0) throw new Error("sleep duration must be >= zero");
  return duration;
}

function* sleepUntil(end: number): Task {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    do {
      const delay = Math.min(Math.ceil((end - now()) / MILLISECOND), LONGEST_TIMER_MS);
      yield* awaited(new Promise((resolve) => (timer = setTimeout(resolve, Math.max(0, delay)))));
    } while (now() < end);
  } finally {
    clearTimeout(timer);
  }
}

/** Runs `report` after `work`, even if that threw. The first error counts. */
function* thenReport(work: Task, report: () => Task): Task {
  let failure: Failure;
  for (const step of [() => work, report]) {
    try {
      yield* step();
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}

function* calling(frame: Frame, callee: Callable): Task {
  yield frame.call(callee);
}

class Timings {
  runs = 0;
  total = 0;
  private totalOfSquares = 0;
  private min = Infinity;
  private max = 0;

  add(duration: number): void {
    this.runs++;
    this.total += duration;
    this.totalOfSquares += duration ** 2;
    this.min = Math.min(this.min, duration);
    this.max = Math.max(this.max, duration);
  }

  *report(frame: Frame, onEnd: Callable | null): Task {
    const { runs, min, max } = this;
    if (runs === 0) return;
    const mean = this.total / runs;
    const figures = [mean, Math.sqrt(Math.max(0, this.totalOfSquares / runs - mean ** 2)), min, max];
    if (onEnd) {
      const [avg, stddev, least, most] = figures.map(inSeconds);
      return yield frame.call(onEnd, [ElvishMap.of({ avg, stddev, min: least, max: most, runs })]);
    }
    const [avg, stddev, least, most] = figures.map(formatDuration);
    yield frame.print(`${avg} ± ${stddev} (min ${least}, max ${most}, ${runs} runs)\n`);
  }
}

function leastTime(text: string): number {
  const duration = text === "" ? SECOND : parseDuration(text);
  if (duration === undefined) throw badValue("min-time option", "duration string", repr(text));
  if (duration < 0) throw badValue("min-time option", "non-negative duration", repr(text));
  return duration;
}

const CALLBACK = [orNil(asCallable), null] as const;
const BENCHMARK_OPTIONS = options({
  minRuns: [asInteger, 5],
  minTime: [asString, ""],
  onRunEnd: CALLBACK,
  onEnd: CALLBACK,
});

export const time: Definitions = {
  sleep: task([asValue], (_, duration) => sleepUntil(now() + sleepDuration(duration))),
  time: task([asCallable, options({ onEnd: CALLBACK })], (frame, callee, { onEnd }) => {
    const start = now();
    return thenReport(calling(frame, callee), function* () {
      const duration = now() - start;
      yield onEnd ? frame.call(onEnd, [inSeconds(duration)]) : frame.print(`${formatDuration(duration)}\n`);
    });
  }),
  benchmark: task([asCallable, BENCHMARK_OPTIONS], (frame, callee, { minRuns, minTime, onRunEnd, onEnd }) => {
    if (minRuns < 0) throw badValue("min-runs option", "non-negative integer", String(minRuns));
    const leastTotal = leastTime(minTime);
    const timings = new Timings();
    function* measure(): Task {
      do {
        const start = now();
        yield frame.call(callee);
        const duration = now() - start;
        timings.add(duration);
        yield onRunEnd ? frame.call(onRunEnd, [inSeconds(duration)]) : undefined;
        yield pace();
      } while (timings.runs < minRuns || timings.total < leastTotal);
    }
    return thenReport(measure(), () => timings.report(frame, onEnd));
  }),
};
