import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { DIST, scriptFor } from "./bundle.js";
import type { Output, Request } from "./contender.js";
import type { Engine, Host } from "./engines.js";
import type { Case, Contender, Use } from "./suite.js";

export interface Timing {
  readonly name: string;
  readonly role: Contender<unknown>["role"];
  /** The name of another build, if this is one of our contenders on it. */
  readonly build?: string;
  /** Milliseconds for one run, in each turn. */
  readonly turns: readonly number[];
  readonly failure?: string;
}

export interface Result {
  readonly engine: string;
  readonly work: string;
  readonly use: Use;
  readonly inputName: string;
  readonly size: number | undefined;
  readonly timings: readonly Timing[];
}

/** One case in one engine. */
export interface Cell {
  readonly engine: Engine;
  readonly suite: string;
  readonly caseIndex: number;
  readonly benchCase: Case<unknown>;
  /** Of the case's file, if it has one. */
  readonly path: string | undefined;
}

export interface Settings {
  /** How many processes or pages a contender gets, one after another. */
  readonly processes: number;
  /** Turns in each of them. */
  readonly rounds: number;
  readonly turnMs: number;
  /** Only peers whose name matches take part. */
  readonly peers: RegExp;
  /** Other builds' folders, by name. */
  readonly builds: ReadonlyMap<string, string>;
}

/** After its first turns, a peer this many times slower than the fastest cannot decide a ratio, and sits out. */
const OUT_OF_THE_RACE = 1.75;
const PATIENCE_MS = 180_000;

export const bestOf = ({ turns }: Timing): number => Math.min(...turns);

class Entrant implements Timing {
  readonly name: string;
  readonly role: Timing["role"];
  readonly turns: number[] = [];
  failure?: string;
  size?: number;
  output?: Output;
  #host?: Host;

  constructor(
    private readonly cell: Cell,
    private readonly contenderIndex: number,
    readonly build?: string,
    private readonly dist = DIST,
  ) {
    ({ name: this.name, role: this.role } = cell.benchCase.contenders[contenderIndex]);
  }

  start(): Promise<void> {
    return this.#attempt(async () => {
      const { engine, suite, caseIndex, path } = this.cell;
      const { contenderIndex, dist } = this;
      this.#host = await engine.open(await scriptFor(suite, dist, engine.hasPages));
      this.size = await this.#ask(["load", { caseIndex, contenderIndex, dist, path: path && engine.locate(path) }]);
    });
  }

  takeTurn(time: number): Promise<void> {
    return this.#attempt(async () => void this.turns.push(await this.#ask(["turn", time])));
  }

  readOutput(): Promise<void> {
    return this.#attempt(async () => {
      this.output ??= await this.#ask<Output>(["output"]);
    });
  }

  async stop(): Promise<void> {
    await this.#attempt(async () => void (await this.#host?.close()), true);
    this.#host = undefined;
  }

  async #ask<Value>(request: Request): Promise<Value> {
    const { value, error } = (await this.#host?.ask(request)) ?? { error: "it was not started" };
    if (error !== undefined) throw new Error(error);
    return value as Value;
  }

  /** A contender that fails takes no further part, and the others go on. */
  async #attempt(step: () => Promise<void>, evenIfFailed = false): Promise<void> {
    if (this.failure !== undefined && !evenIfFailed) return;
    let timer: NodeJS.Timeout | undefined;
    const patience = new Promise((_, reject) => {
      timer = setTimeout(reject, PATIENCE_MS, new Error(`no answer in ${PATIENCE_MS / 1000} s`));
    });
    await Promise.race([step(), patience]).catch((error: Error) => {
      this.failure ??= error.message;
    });
    clearTimeout(timer);
  }
}

function entrantsOf(cell: Cell, { peers, builds }: Settings): Entrant[] {
  return cell.benchCase.contenders.flatMap(({ name, role }, index) => {
    if (role === "peer" && !peers.test(name)) return [];
    const onOtherBuilds = role === "ours" ? [...builds].map((build) => new Entrant(cell, index, ...build)) : [];
    return [new Entrant(cell, index), ...onOtherBuilds];
  });
}

/** A browser works on for a while after it has opened a page. Waits for an idle machine, but for half a second at most. */
async function settle(): Promise<void> {
  const busyMs = (): number => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);
  for (let tries = 0; tries < 10; tries++) {
    const before = busyMs();
    await sleep(50);
    if (busyMs() - before <= 10) return;
  }
}

function stillRacing(entrants: readonly Entrant[], leastTurns: number): Entrant[] {
  const working = entrants.filter(({ failure }) => failure === undefined);
  const bar = OUT_OF_THE_RACE * Math.min(...working.filter(({ role }) => role === "peer").map(bestOf));
  return working.filter(
    (entrant) => entrant.role !== "peer" || entrant.turns.length < leastTurns || bestOf(entrant) <= bar,
  );
}

/** Fails each contender whose output is not that of the first, which is ours. */
function compareOutputs(entrants: readonly Entrant[]): void {
  const [first, ...others] = entrants.filter(({ output }) => output);
  for (const other of others) {
    if (other.output?.digest === first.output?.digest) continue;
    other.failure = `its output differs\n${other.output?.preview}\nbeside ${first.name}'s\n${first.output?.preview}`;
  }
}

/** Gives each contender a process or page, lets them take turns, and then compares their outputs. */
export async function measure(cell: Cell, settings: Settings): Promise<Result> {
  const { work, inputName, use = "warm" } = cell.benchCase;
  const entrants = entrantsOf(cell, settings);
  const compared = entrants.filter(({ role }) => role === "ours" || role === "peer");
  const [processes, rounds] =
    use === "first-call" ? [settings.processes * settings.rounds, 1] : [settings.processes, settings.rounds];
  // A single cold run is easily unlucky.
  const leastTurns = use === "first-call" ? 3 : 2;
  // Code that runs once a call is optimised only after thousands of calls.
  const turnMs = use === "small" ? 3 * settings.turnMs : settings.turnMs;
  for (let i = 0; i < processes; i++) {
    const started = stillRacing(entrants, leastTurns);
    await Promise.all(started.map((entrant) => entrant.start()));
    if (cell.engine.hasPages) await settle();
    for (let round = 0; round < rounds; round++) {
      const racing = stillRacing(entrants, leastTurns).filter((entrant) => started.includes(entrant));
      // Whoever goes first may share the machine with the end of the others' start.
      for (const entrant of i % 2 ? racing.toReversed() : racing) await entrant.takeTurn(turnMs);
    }
    if (i === 0 && compared.length > 1) {
      await Promise.all(compared.map((entrant) => entrant.readOutput()));
      compareOutputs(compared);
    }
    await Promise.all(started.map((entrant) => entrant.stop()));
  }
  const size = entrants.find(({ size }) => size)?.size;
  return { engine: cell.engine.title, work, use, inputName, size, timings: entrants };
}
