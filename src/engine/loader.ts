import { optionError } from "../errors/options.js";

/** `"simd"` is the WebAssembly build of a kernel; `"js"` is the same source, compiled to JavaScript. */
export type EngineName = "simd" | "js";

/** A module under `generated/`. Where compiling is forbidden, `binary` gives a ready module. */
export interface KernelBuilds {
  readonly binary: () => string | WebAssembly.Module;
  readonly fallback: (memory: ArrayBuffer) => unknown;
}

/** A started kernel. Its memory never grows, so views of it stay valid. */
export interface Instance<Exports> {
  readonly engine: EngineName;
  readonly exports: Exports;
  readonly memory: ArrayBuffer;
  /** Starts another kernel on the same engine and the same memory, and gives its exports. */
  attach(builds: KernelBuilds): unknown;
}

const PAGE_SIZE = 65536;

let chosen: EngineName | undefined;

/**
 * Chooses the engine for all later calls. Choosing `"js"` before the first call means that WebAssembly is
 * never tried. After choosing `"simd"`, a call throws where it cannot run, instead of falling back.
 *
 * @throws {TypeError} for any other name.
 */
export function useEngine(name: EngineName): void {
  if (name !== "simd" && name !== "js") throw optionError("engine", '"simd" or "js"', name);
  chosen = name;
}

/** What `useEngine` was last given, for another thread to follow. */
export function chosenEngine(): EngineName | undefined {
  return chosen;
}

/** Unlike base64, hex keeps repeated bytes repeated text, so it is a fifth smaller once gzipped. */
function fromHex(text: string): Uint8Array<ArrayBuffer> {
  const native = (Uint8Array as { fromHex?: typeof fromHex }).fromHex;
  if (native) return native(text);
  if (typeof Buffer === "function") return Buffer.from(text, "hex");
  return Uint8Array.from(text.match(/../g) as string[], (digits) => Number.parseInt(digits, 16));
}

function instantiate({ binary }: KernelBuilds, memory: WebAssembly.Memory): unknown {
  const built = binary();
  // An engine that lacks the builtins ignores the option, and then refuses only a module that imports them.
  const Module: new (bytes: BufferSource, options: object) => WebAssembly.Module = WebAssembly.Module;
  const module = typeof built === "string" ? new Module(fromHex(built), { builtins: ["js-string"] }) : built;
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

function start<Exports>(builds: KernelBuilds, pages: number): Instance<Exports> {
  if (chosen !== "js") {
    try {
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const attach = (other: KernelBuilds): unknown => instantiate(other, memory);
      return { engine: "simd", exports: attach(builds) as Exports, memory: memory.buffer, attach };
    } catch (cause) {
      if (chosen) throw new Error('WebAssembly SIMD cannot run here; call useEngine("js")', { cause });
    }
  }
  const buffer = new ArrayBuffer(pages * PAGE_SIZE);
  const attach = (other: KernelBuilds): unknown => other.fallback(buffer);
  return { engine: "js", exports: attach(builds) as Exports, memory: buffer, attach };
}

/**
 * Gives a function that starts a kernel on first use, and again after `useEngine` has changed the engine.
 * `wrap` builds whatever belongs to one instance, such as its views.
 */
export function lazyKernel<Exports, Wrapped>(
  builds: KernelBuilds,
  memorySize: number,
  wrap: (instance: Instance<Exports>) => Wrapped,
): () => Wrapped {
  let wrapped: Wrapped | undefined;
  let startedUnder: EngineName | undefined;
  return () => {
    if (wrapped === undefined || startedUnder !== chosen) {
      wrapped = wrap(start<Exports>(builds, Math.ceil(memorySize / PAGE_SIZE)));
      startedUnder = chosen;
    }
    return wrapped;
  };
}
