// Forms that run side by side.
import { Crew } from "../fibers/loops.js";
import { type Pending, Suspension } from "../fibers/pending.js";
import { spawn } from "../fibers/scheduler.js";
import { Link, ReaderGone } from "../io/link.js";
import type { Effect } from "./closure.js";
import { combineExceptions, Exception, errorBehind, Trace, toException } from "./exception.js";
import { Frame } from "./frame.js";
import type { Site } from "./source.js";

export function throwIfFailed(outcomes: readonly Exception[], trace: Trace | undefined): Pending {
  const combined = combineExceptions(outcomes, trace);
  if (combined.reason) throw combined;
  return undefined;
}

export function runPipeline(frame: Frame, forms: readonly Effect[], site: Site): Pending {
  const links = forms.slice(1).map(() => new Link(frame.host.processes));
  const outcomes = forms.map(() => Exception.OK);
  const crew = new Crew(frame.job);
  forms.forEach((form, i) => {
    const [before, after]: (Link | undefined)[] = [links[i - 1], links[i]];
    const reading = before ? frame.withPort(0, before.input) : frame;
    crew.start(
      () => form(after ? reading.withPort(1, after.output) : reading),
      (failure) => {
        before?.abandon();
        after?.finish();
        const exception = failure ? frame.errorAt(site, failure.error) : Exception.OK;
        if (!(after && errorBehind(exception) instanceof ReaderGone)) outcomes[i] = exception;
      },
    );
  });
  return crew.join()?.andThen(() => {
    // An interrupt fails every form, but is one event.
    const reported = frame.job.isInterrupted ? outcomes.filter(({ reason }) => reason).slice(0, 1) : outcomes;
    return throwIfFailed(reported, new Trace(site, frame.trace));
  });
}

export function runInBackground(frame: Frame, pipeline: Effect, { source, from, to }: Site): Pending {
  const { runtime } = frame;
  const job = frame.job.startBackgroundJob();
  spawn(
    job,
    () => pipeline(new Frame(job, frame.scope, frame.ports, frame.trace)),
    (failure) => {
      job.release();
      if (!failure && !runtime.variables["notify-bg-job-success"].get()) return;
      const errors = failure ? `, errors = ${toException(failure.error, undefined).reason?.message}` : "";
      const notice = `job ${source.code.slice(from, to).trim()} finished${errors}`;
      queueMicrotask(() => runtime.settings.hooks.jobNotice?.(notice));
    },
  );
  // The job gets the next turn, so that it has begun even if the script ends here.
  return new Suspension((wake) => wake(), false);
}
