// Runs or checks a file, or the code after `-c`.
import { createInterpreter } from "../embed/interpreter.js";
import { FiberGroup, promised } from "../fibers/scheduler.js";
import { absolutePath, readFile } from "../host/files.js";
import { nodeFiles } from "../host/node/file-system.js";
import { CompileError, type Diagnostic } from "../run/compile-error.js";
import type { Source } from "../run/source.js";
import { byteLength, decode, hasStrayBytes } from "../values/bytes.js";
import { messageOf } from "../values/errors.js";
import type { Flags } from "./flags.js";
import { Shell, showFailure } from "./shell.js";
import { FAILURE_STATUS, print, printError } from "./streams.js";

const DEADLOCK = "deadlock: each command is waiting for another, or for a pipe that nothing will close\n";

export async function readSource(path: string): Promise<Source> {
  const name = absolutePath(nodeFiles, path);
  try {
    const code = decode(await promised(new FiberGroup(), readFile(nodeFiles, name)));
    if (hasStrayBytes(code)) throw new Error("source is not UTF-8");
    return { name, code, isFile: true };
  } catch (error) {
    throw new Error(`cannot read script ${JSON.stringify(name)}: ${messageOf(error)}`, { cause: error });
  }
}

function toJson({ source: { name, code }, from, to, message }: Diagnostic): object {
  return { fileName: name, start: byteLength(code.slice(0, from)), end: byteLength(code.slice(0, to)), message };
}

async function checkScript(source: Source, asJson: boolean): Promise<number> {
  const { errors } = createInterpreter().check(source.code, source);
  if (asJson) await print(`${JSON.stringify(errors.length > 0 ? errors.map(toJson) : null)}\n`);
  for (const kind of asJson ? [] : ["parse", "compilation"]) {
    const ofKind = errors.filter((error) => error.kind === kind);
    if (ofKind.length > 0) await showFailure(new CompileError(ofKind));
  }
  return errors.length > 0 ? FAILURE_STATUS : 0;
}

export async function runScript(flags: Flags, [script, ...args]: readonly string[]): Promise<number> {
  const source = flags.c ? { name: "code from -c", code: script, isFile: false } : await readSource(script);
  if (flags.compileonly) return checkScript(source, flags.json);
  const shell = await Shell.start(flags, { args });
  // Node has nothing left to wait for, although the script has not ended.
  process.once("beforeExit", () => printError(DEADLOCK).then(() => process.exit(FAILURE_STATUS)));
  const failure = await shell.run(source);
  if (failure) await showFailure(failure);
  await shell.close();
  return failure ? FAILURE_STATUS : 0;
}
