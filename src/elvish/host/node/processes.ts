import type { ChildProcess } from "node:child_process";
import type { HostFile, HostProcess, ProcessEnd, Processes, ProcessRequest } from "../host.js";
import { DiskFile } from "./disk-file.js";
import { FifoEnd, openPipe } from "./pipes.js";
import { retryAllNow } from "./retry.js";
import { checkedText, systemError } from "./system-call.js";

/** How long a process may take over SIGTERM. */
const GRACE_MS = 2000;
const RELEASE_INTERVAL_MS = 50;

const SIGNAL_TEXTS: Partial<Record<NodeJS.Signals, string>> = {
  SIGHUP: "hangup",
  SIGINT: "interrupt",
  SIGQUIT: "quit",
  SIGILL: "illegal instruction",
  SIGTRAP: "trace/breakpoint trap",
  SIGABRT: "aborted",
  SIGBUS: "bus error",
  SIGFPE: "floating point exception",
  SIGKILL: "killed",
  SIGUSR1: "user defined signal 1",
  SIGSEGV: "segmentation fault",
  SIGUSR2: "user defined signal 2",
  SIGPIPE: "broken pipe",
  SIGALRM: "alarm clock",
  SIGTERM: "terminated",
  SIGXCPU: "CPU time limit exceeded",
  SIGXFSZ: "file size limit exceeded",
  SIGSYS: "bad system call",
};

function endFrom(status: number | null, signal: NodeJS.Signals | null): ProcessEnd {
  if (signal === null) return { status: status ?? 0 };
  return {
    signal: process.getBuiltinModule("node:os").constants.signals[signal],
    signalName: SIGNAL_TEXTS[signal] ?? signal,
  };
}

function descriptorOf(file: HostFile | undefined): number | "ignore" {
  if (file instanceof DiskFile) file.settleOffset();
  return file?.fd ?? "ignore";
}

/** Gives the function that stops this. */
function keepFifosOpenable(files: ProcessRequest["files"]): () => void {
  const ends = files.filter((file) => file instanceof FifoEnd);
  const release = (): void => {
    for (const end of ends) end.releaseOpeners();
  };
  const timer = ends.length > 0 ? setInterval(release, RELEASE_INTERVAL_MS).unref() : undefined;
  return () => clearInterval(timer);
}

function terminate(child: ChildProcess): void {
  child.kill();
  setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
}

function start({ path, args, env, files, isBackground }: ProcessRequest): Promise<HostProcess> {
  const { spawn } = process.getBuiltinModule("node:child_process");
  return new Promise<HostProcess>((resolve, reject) => {
    const child = spawn(
      checkedText("the path of an external command", path),
      args.map((arg) => checkedText("an argument of an external command", arg)),
      {
        env: Object.fromEntries(env.names().map((name) => [name, checkedText(`$E:${name}`, env.get(name) ?? "")])),
        stdio: files.map(descriptorOf),
        detached: isBackground,
      },
    );
    const ended = new Promise<ProcessEnd>((end) => child.on("exit", (status, signal) => end(endFrom(status, signal))));
    child.on("exit", retryAllNow).on("error", reject);
    if (child.pid === undefined) return;
    child.on("exit", keepFifosOpenable(files));
    resolve({ pid: child.pid, ended, terminate: () => terminate(child) });
  }).catch((error) => {
    throw systemError(`fork/exec ${path}`, error);
  });
}

export const nodeProcesses: Processes = { pipe: openPipe, start };
