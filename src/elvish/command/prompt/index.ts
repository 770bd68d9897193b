// Interactive mode.
import { workingDirectoryOf } from "../../builtins/variables.js";
import { absolutePath } from "../../host/files.js";
import type { Host } from "../../host/host.js";
import { nodeHost } from "../../host/node/index.js";
import { abbreviateHome, userPath } from "../../host/places.js";
import { messageOf } from "../../values/errors.js";
import type { Flags } from "../flags.js";
import { defaultRcPath, Shell, showFailure } from "../shell.js";
import { PORTS, printError } from "../streams.js";
import { History } from "./history.js";
import { LineEditor } from "./line-editor.js";
import { plainReader } from "./plain-reader.js";
import { runRcFile } from "./rc.js";

const AN_HOUR_MS = 3_600_000;

function openHistory(host: Host, { db }: Flags): History {
  const path = db || userPath(host, "STATE", "runecut-elvish/history.jsonl") || "";
  return new History(path, (error) => {
    void printError(`history is not kept in ${path}: ${messageOf(error)}; name another file with -db\n`);
  });
}

function rcPath(host: Host, { norc, rc }: Flags): string | undefined {
  return norc ? undefined : rc ? absolutePath(host.files, rc) : defaultRcPath(host);
}

/** A directory's name must not steer the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, "?");

export async function runPrompt(flags: Flags): Promise<number> {
  const host = nodeHost();
  const history = openHistory(host, flags);
  const effectiveRc = rcPath(host, flags);
  let reader = plainReader;
  const shell = await Shell.start(flags, {
    effectiveRc,
    hooks: {
      afterChdir: () => history.add({ directory: workingDirectoryOf(host.files) }),
      jobNotice: (message) => reader.notify(message),
    },
  });
  // Code that waits for ever must leave a shell for Ctrl-C to return to.
  setInterval(() => undefined, AN_HOUR_MS);
  if (effectiveRc) await runRcFile(shell, effectiveRc);
  const isTerminal = PORTS[0].file?.isTerminal();
  if (isTerminal) reader = new LineEditor(shell.interpreter, history);
  for (let number = 1; ; number++) {
    const directory = workingDirectoryOf(host.files);
    const code = await reader.read(`${printable(isTerminal ? abbreviateHome(host, directory) : directory)}> `);
    if (code === undefined) break;
    if (code.trim() !== "") history.add({ command: code });
    const failure = await shell.run({ name: `[tty ${number}]`, code, isFile: false });
    if (failure) await showFailure(failure);
  }
  await shell.close();
  return 0;
}
