import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import { ROOT } from "../../package/support.js";

/** No colours, no telemetry and no update checks; and none of the settings that an outer `npm run` passes down. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|NODE_ENV|INIT_CWD)$/.test(name)),
  ),
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** A path in this folder's own node_modules. */
export function installed(path: string): string {
  return join(ROOT, "test/system/node_modules", path);
}

/** Gives a program's standard output, or fails with all that it wrote. */
export async function run(program: string, args: string[], cwd: string, moreEnv = {}): Promise<string> {
  const running = promisify(execFile)(program, args, { cwd, env: { ...env, ...moreEnv }, maxBuffer: 2 ** 26 });
  running.child.stdin.end();
  try {
    return (await running).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Starts a server on this machine, and waits until it has printed its port, which `portPattern` captures. */
export async function startServer(program: string, args: string[], cwd: string, portPattern = /127\.0\.0\.1:(\d+)\D/) {
  // Standard input stays open, because some servers stop when it ends.
  const child = spawn(program, args, { cwd, env, stdio: "pipe" });
  const ended = once(child, "exit");
  let output = "";
  const port = await new Promise((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      const match = portPattern.exec(stripVTControlCharacters(output));
      if (match) resolve(match[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    ended.then(() => reject(new Error(`${program} ended before it listened:\n${output}`)), reject);
  });
  async function stop(): Promise<void> {
    child.kill("SIGKILL");
    await ended;
  }
  return { url: `http://127.0.0.1:${port}`, stop };
}
