// Holds one contender of one case. The same code runs in every engine, in a process or in a page.
import { Bench } from "tinybench";
import type { Case, Contender, Prepared, Suite } from "./suite.js";

export interface Job {
  readonly caseIndex: number;
  readonly contenderIndex: number;
  /** Of the case's file. In a page, its URL. */
  readonly path: string;
  readonly dist: string;
}

export interface Output {
  readonly digest: string;
  readonly preview: string;
}

/** Work shorter than this is repeated within one sample, so that reading the clock does not count. */
const SHORTEST_SAMPLE_MS = 1;
/** Enough for the engine to have compiled the library for each earlier input. */
const EARLIER_RUNS = 2;

async function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof process !== "undefined") return process.getBuiltinModule("node:fs").readFileSync(path);
  return new Uint8Array(await (await fetch(path)).arrayBuffer());
}

/** FNV-1a, item by item: the whole as JSON can be longer than a string may be. */
function describe(result: unknown): Output {
  const items = Array.isArray(result) ? result : [result];
  let hash = 0x811c9dc5;
  for (let from = 0; from < items.length; from += 1000) {
    const json = JSON.stringify(items.slice(from, from + 1000));
    for (let i = 0; i < json.length; i++) hash = Math.imul(hash ^ json.charCodeAt(i), 0x01000193);
  }
  const preview = `${items.length} items: ${JSON.stringify(items.slice(0, 2))}`.slice(0, 300);
  return { digest: `${items.length}:${hash}`, preview };
}

export class Holder {
  #case!: Case<unknown>;
  #input: unknown;
  #prepare!: (input: unknown) => ReturnType<Contender<unknown>["prepare"]>;
  #prepared?: Prepared;
  #repeats = 1;
  /** Each result is stored, so that the engine cannot skip making it. */
  result: unknown;

  constructor(private readonly suite: Suite) {}

  /** Gives the size of the input, if the case has one. */
  async load({ caseIndex, contenderIndex, path, dist }: Job): Promise<number | undefined> {
    this.#case = this.suite[caseIndex];
    this.#prepare = (input) => this.#case.contenders[contenderIndex].prepare(input, dist);
    this.#input = await this.#case.load({ path, bytes: () => readBytes(path) });
    for (const input of this.#case.earlier?.() ?? []) await this.#repeat(await this.#prepare(input), EARLIER_RUNS);
    if (this.#case.use !== "first-call") await this.#ready();
    return this.#case.size?.(this.#input);
  }

  /** The mean time of a run in milliseconds. A median would leave out the runs that pay for the garbage of all. */
  async turn(time: number): Promise<number> {
    const repeats = this.#repeats;
    const bench = new Bench({ time: this.#prepared ? time : 0, iterations: 1, warmup: false, throws: true });
    bench.add("turn", async () => this.#repeat(await this.#ready(), repeats), {
      async: true,
      afterEach: () => this.#prepared?.cleanUp?.(),
    });
    const [{ result }] = await bench.run();
    if (result.state !== "completed") throw new Error(`the turn ended as ${result.state}`);
    const mean = result.latency.mean / repeats;
    if (!this.#prepared?.cleanUp) this.#repeats = Math.ceil(SHORTEST_SAMPLE_MS / Math.max(mean, 1e-5));
    return mean;
  }

  /** Comes after the last turn: once rows have been kept, V8 allocates later ones as if they would live long. */
  async output(): Promise<Output> {
    const { run, output = run, cleanUp } = await this.#ready();
    try {
      return describe(await output());
    } finally {
      cleanUp?.();
    }
  }

  async #ready(): Promise<Prepared> {
    this.#prepared ??= await this.#prepare(this.#input);
    return this.#prepared;
  }

  async #repeat({ run }: Prepared, times: number): Promise<void> {
    for (let i = 0; i < times; i++) {
      const result = run();
      this.result = result instanceof Promise ? await result : result;
    }
    this.result = undefined;
  }
}

export type Method = "load" | "turn" | "output";
export type Request = readonly [method: Method, argument?: unknown];
export type Reply = { readonly value?: unknown; readonly error?: string };

/** Answers requests: a process's messages, or calls of `answer` in a page. */
export function hold(suite: Suite): void {
  const holder = new Holder(suite);
  const answer = ([method, argument]: Request): Promise<Reply> =>
    holder[method](argument as never).then(
      (value) => ({ value }),
      (error) => ({ error: String(error?.message ?? error) }),
    );
  if (typeof process === "undefined") Object.assign(globalThis, { answer });
  else process.on("message", async (request: Request) => process.send?.(await answer(request)));
}
