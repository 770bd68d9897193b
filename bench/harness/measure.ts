import { type ChildProcess, fork } from "node:child_process";
import type { Ready } from "./contender-process.js";
import type { Case, Contender } from "./suite.js";

export interface Timing {
  readonly name: string;
  readonly role: Contender<unknown>["role"];
  /** Milliseconds: the median of the turns' medians. */
  readonly median: number;
  /** Half the range of the turns' medians, as a share of `median`. */
  readonly spread: number;
}

export interface Result {
  readonly work: string;
  readonly inputName: string;
  readonly size: number | undefined;
  readonly timings: readonly Timing[];
  readonly leftOut: readonly string[];
}

const TURN_MS = 200;
/** A peer this many times slower than the fastest peer cannot decide a ratio, so it sits out the later turns. */
const OUT_OF_THE_RACE = 3;

function nextMessage<Message>(child: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    const fail = (code: number | null): void => reject(new Error(`a contender ended with status ${code}`));
    child.once("exit", fail).once("message", (message) => {
      child.off("exit", fail);
      resolve(message as Message);
    });
  });
}

function takeTurn(child: ChildProcess): Promise<number> {
  child.send(TURN_MS);
  return nextMessage(child);
}

function requireEqualOutputs(contenders: readonly Contender<unknown>[], outputs: readonly Ready[]): void {
  const compared = contenders.flatMap(({ name, role }, i) =>
    role === "ours" || role === "peer" ? [{ name, ...outputs[i] }] : [],
  );
  if (compared.every(({ digest }) => digest === compared[0].digest)) return;
  const lines = compared.map(({ name, digest, preview }) => `${name} ${digest.slice(0, 8)} ${preview}`);
  throw new Error(`outputs differ; choose the peers that agree with --peers:\n${lines.join("\n")}`);
}

function summarise({ name, role }: Contender<unknown>, turns: number[]): Timing {
  const sorted = turns.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { name, role, median, spread: (sorted[sorted.length - 1] - sorted[0]) / 2 / median };
}

export interface Settings {
  readonly rounds: number;
  /** Only peers whose name matches take part. */
  readonly peers: RegExp;
  /** On a user's file, a peer that fails or reads it otherwise is left out, and the rest are timed. */
  readonly dropsPeers: boolean;
}

/** Checks that the contenders' outputs agree, then starts a process for each and times them in turns. */
export async function measure(
  suite: string,
  index: number,
  benchCase: Case<unknown>,
  { rounds, peers, dropsPeers }: Settings,
): Promise<Result> {
  const { work, inputName } = benchCase;
  const entrants = benchCase.contenders.filter(({ name, role }) => role !== "peer" || peers.test(name));
  const start = (contender: Contender<unknown>, job: string): ChildProcess =>
    fork(new URL("contender-process.ts", import.meta.url), [
      suite,
      `${index}`,
      `${benchCase.contenders.indexOf(contender)}`,
      job,
    ]);

  const checks = entrants.map((contender) => {
    const child = start(contender, "check");
    return nextMessage<Ready>(child).finally(() => child.kill());
  });
  const outputs = await Promise.allSettled(checks);
  const digests = outputs.map((output) => (output.status === "fulfilled" ? output.value.digest : undefined));
  const ours = entrants.findIndex(({ role }) => role === "ours");
  const isOut = (i: number): boolean => dropsPeers && entrants[i].role === "peer" && digests[i] !== digests[ours];
  const contenders = entrants.filter((_, i) => !isOut(i));
  const leftOut = entrants.filter((_, i) => isOut(i)).map(({ name }) => name);
  requireEqualOutputs(contenders, await Promise.all(checks.filter((_, i) => !isOut(i))));
  const { size } = await checks[ours];

  const children = contenders.map((contender) => start(contender, "time"));
  try {
    await Promise.all(children.map(nextMessage));
    const warmUps: number[] = [];
    for (const child of children) warmUps.push(await takeTurn(child));
    const fastestPeer = Math.min(...warmUps.filter((_, i) => contenders[i].role === "peer"));
    const turns = contenders.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [i, child] of children.entries()) {
        const sitsOut = round > 1 && contenders[i].role === "peer" && warmUps[i] > fastestPeer * OUT_OF_THE_RACE;
        if (!sitsOut) turns[i].push(await takeTurn(child));
      }
    }
    return { work, inputName, size, leftOut, timings: contenders.map((c, i) => summarise(c, turns[i])) };
  } finally {
    for (const child of children) child.kill();
  }
}
