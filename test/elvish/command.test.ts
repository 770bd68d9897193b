import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { ROOT } from "../package/support.js";
import { temporaryFolder } from "./support.js";

const COMMAND = join(ROOT, "dist/elvish-cli.js");

/** Runs the command in a new home that has these files. The home shows as `~` in what it wrote. */
function elvish(args: string[], { files = {}, input = "", env = {}, program = [process.execPath, COMMAND] } = {}) {
  const home = temporaryFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content);
  }
  const options = {
    cwd: home,
    input,
    env: { HOME: home, PATH: process.env.PATH, ...env },
    encoding: "utf8",
    timeout: 60_000,
  };
  const { status, stdout, stderr } = spawnSync(program[0], [...program.slice(1), ...args], options);
  const [out, err] = [stdout, stderr].map((text) => stripVTControlCharacters(text).replaceAll(home, "~"));
  return { status, out, err, home };
}

describe("scripts", () => {
  test("a file gets the arguments after it, a higher SHLVL, and modules in search order", () => {
    const files = {
      "s.elv": "use m; use n; put $args $E:SHLVL (src)[name]",
      ".config/elvish/lib/m.elv": "echo config",
      ".local/share/elvish/lib/m.elv": "echo data",
      "shared/elvish/lib/n.elv": "echo shared",
      ".config/elvish/rc.elv": "echo rc",
    };
    const { out } = elvish(["s.elv", "-c", "b"], { files, env: { SHLVL: "4", XDG_DATA_DIRS: "shared" } });
    expect(out).toBe("config\nshared\n▶ [-c b]\n▶ 5\n▶ ~/s.elv\n");
  });

  test.each([
    [
      "a failed external",
      ["-c", "set before-exit = [{ echo bye }]; sh -c 'exit 7'"],
      2,
      "bye\n",
      /^Exception: sh exited with 7\n {2}code from -c:1:35/,
    ],
    ["exit", ["-c", "set before-exit = [{ echo bye }]; try { exit 7 } finally { echo no }"], 7, "bye\n", /^$/],
    ["a compilation error", ["-c", "echo no; put $x"], 2, "", /^Compilation error: variable \$x not found/],
    ["a missing script", ["none.elv"], 2, "", /^cannot read script "~\/none.elv": open/],
    ["a script that is not UTF-8", ["bad.elv"], 2, "", /source is not UTF-8/],
    ["a bad flag", ["-x"], 2, "", /^flag provided but not defined: -x\nUsage: elvish/],
    ["-daemon", ["-daemon"], 2, "", /has no daemon/],
    ["-sock", ["-sock", "s", "-i", "-l", "-c", "echo a"], 0, "a\n", /has no daemon/],
    ["an older -deprecation-level", ["-deprecation-level", "20", "-c", "../"], 0, "", /^$/],
    ["a deadlock", ["-c", "use file; slurp < (file:pipe)"], 2, "", /^deadlock/],
    ["SIGINT", ["-c", "sh -c 'kill -INT $PPID'; while $true { }"], 2, "", /^Exception: interrupted/],
    ["-compileonly", ["-compileonly", "-c", "use none; put $x ("], 2, "", /^Parse error.*\nCompilation error/s],
    [
      "-compileonly -json",
      ["-compileonly", "-json", "-c", "é $x"],
      2,
      '[{"fileName":"code from -c","start":3,"end":5,"message":"variable $x not found"}]\n',
      /^$/,
    ],
    ["-compileonly -json on good code", ["-compileonly", "-json", "-c", "echo no"], 0, "null\n", /^$/],
  ])("%s", (_, args, status, out, err) => {
    expect(elvish(args, { files: { "bad.elv": Uint8Array.of(255) } })).toMatchObject({
      status,
      out,
      err: expect.stringMatching(err),
    });
  });

  test("reads no more input than it is asked to, and ends with its reader", () => {
    const script = `printf 'a\\nb\\n' | "$0" "$1" -c 'read-line; cat; range 1e18 | each $echo~' | head -n 3`;
    expect(elvish([process.execPath, COMMAND], { program: ["sh", "-c", script] })).toMatchObject({
      out: "▶ a\nb\n0.0\n",
      err: "",
    });
  });

  test("says what it is", () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(elvish(["-version"]).out).toBe(`0.21.0+runecut.${version}\n`);
    expect(Object.keys(JSON.parse(elvish(["-buildinfo", "-json"]).out))).toEqual(["version", "goversion"]);
    expect(elvish(["-help"]).out).toMatch(/^Usage: elvish \[flags\] \[script\] \[args\]\nSupported flags:\n/);
  });

  test("-log names what was compiled", () => {
    expect(readFileSync(join(elvish(["-log", "log", "-c", "nop"]).home, "log"), "utf8")).toContain(
      "compiled code from -c",
    );
  });
});

test("-lsp answers all that came before the end of its input", () => {
  const message = JSON.stringify({
    jsonrpc: "2.0",
    method: "textDocument/didOpen",
    params: { textDocument: { uri: "u", text: "put $x" } },
  });
  const framed = `Content-Length: ${message.length}\r\n\r\n${message}`;
  const { status, out } = elvish(["-lsp"], { input: `${framed.repeat(20)}${framed.slice(0, -1)}` });
  expect([status, out.match(/variable \$x not found/g)?.length]).toEqual([0, 20]);
});

describe("the prompt without a terminal", () => {
  const RC = ".config/elvish/rc.elv";

  test("runs the rc file and each line, goes on after errors, and keeps history", () => {
    const input = "fail a\nread-line\ndata\nput $x\n";
    const { status, out, err, home } = elvish([], { files: { [RC]: "var x = rc" }, input });
    expect([status, out, err]).toEqual([0, "▶ data\n▶ rc\n", "~> Exception: a\n  [tty 1]:1:1-6: fail a\n~> ~> ~> "]);
    expect(readdirSync(join(home, ".local/state"), { recursive: true })).toEqual([
      "runecut-elvish",
      "runecut-elvish/history.jsonl",
    ]);
  });

  test.each([
    [["-rc", "other.elv"], "other\n▶ ~/other.elv\n"],
    [["-norc", "-rc", "other.elv"], "▶ $nil\n"],
  ])("%j", (args, out) => {
    const files = { [RC]: "echo usual", "other.elv": "echo other" };
    expect(elvish(args, { files, input: "use runtime; put $runtime:effective-rc-path\n" }).out).toBe(out);
  });

  test("skips what needs edit: in the rc file, with one message", () => {
    const rc = "set edit:prompt = { }\nvar keys = $edit:insert:binding\nput $keys\nedit:add-var a b\necho edit:kept";
    expect(elvish([], { files: { [RC]: rc } })).toMatchObject({
      out: "edit:kept\n",
      err: `~/${RC}: runecut-elvish has no edit: module; skipped what needs it, on lines 1, 2, 3, 4\n~> `,
    });
  });
});
