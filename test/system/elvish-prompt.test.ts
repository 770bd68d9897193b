// The prompt on a real terminal: a tmux server of the test's own.
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../elvish/support.js";
import { COMMAND, runAtHome, writeFiles } from "./support/elvish.js";

const PATIENCE = { timeout: 30_000 };

async function openTerminal(home = temporaryFolder(), socket = "terminal") {
  const tmux = (...args) =>
    runAtHome(home, "tmux", ["-u", "-f", "/dev/null", "-S", join(home, `.${socket}`), ...args]).out;
  tmux("new-session", "-d", "-x", "200", "-y", "50", "sh", "-c", '"$0"; echo "ended with $?"; read _', COMMAND);
  onTestFinished(() => void tmux("kill-server"));
  const screen = () => tmux("capture-pane", "-p").trimEnd();
  const terminal = {
    screen,
    press: (...keys) => tmux("send-keys", ...keys),
    type: (text) => tmux("send-keys", "-l", text),
    enter: (text) => terminal.type(`${text}\r`),
    /** Waits until the screen ends so. */
    shows: (ending: string) => expect.poll(() => screen().slice(-ending.length), PATIENCE).toBe(ending),
  };
  await terminal.shows("~>");
  return terminal;
}

test("continues unfinished code, recalls it whole, and ends at Ctrl-D", async () => {
  const { enter, press, shows } = await openTerminal();
  enter("put [a");
  await shows("~> put [a\n…");
  enter("b]");
  await shows("… b]\n▶ [a b]\n~>");
  press("Up", "Enter");
  await shows("~> put [a\nb]\n▶ [a b]\n~>");
  press("C-d");
  await shows("ended with 0");
});

test("keeps output that lacks a final newline", async () => {
  const { enter, shows } = await openTerminal();
  enter("print kept");
  await shows("\nkept⏎\n~>");
});

test("runs each line of a paste", async () => {
  const { enter, shows } = await openTerminal();
  enter("var x = 1\rif $true {\rput $x\r}");
  await shows("▶ 1\n~>");
});

test("completes commands, variables and paths", async () => {
  const home = temporaryFolder();
  writeFiles(home, { "folder/my notes": "noted\n", ".config/elvish/rc.elv": "var set-in-rc = yes" });
  const { type, press, shows } = await openTerminal(home);
  for (const [typed, completed] of [
    ["ech", "echo"],
    [" $set-i", " $set-in-rc"],
    ["; cat fol", "cat folder/"],
    ["m", "folder/'my notes'"],
  ]) {
    type(typed);
    await shows(typed.trimEnd());
    press("Tab");
    await shows(completed);
  }
  press("Enter");
  await shows("yes\nnoted\n~>");
});

test.each(["while $true { }", "sleep 1h", "e:sleep 1000", "read-line"])(
  "Ctrl-C stops %s and not the shell",
  async (code) => {
    const { enter, press, shows, screen } = await openTerminal();
    enter(`echo started; ${code}`);
    await shows("\nstarted");
    press("C-c");
    await shows("~>");
    expect(screen()).toMatch(/Exception: (interrupted|sleep killed by signal interrupt)/);
    enter("put alive");
    await shows("▶ alive\n~>");
  },
);

test("Ctrl-C drops what has been typed", async () => {
  const { enter, type, press, shows } = await openTerminal();
  enter("echo (");
  type("abc");
  await shows("… abc");
  press("C-c");
  await shows("… abc^C\n~>");
  enter("put fresh");
  await shows("▶ fresh\n~>");
});

test("a full-screen command gets the terminal and its keys", async () => {
  const home = temporaryFolder();
  const viewer = String.raw`saved=$(stty -g); stty raw -echo; printf '\033[?1049h\033[Hsize %s' "$(stty size)"
    key=$(dd bs=1 count=1 2>/dev/null | od -An -tx1); printf '\033[?1049l'; stty "$saved"; echo key$key`;
  writeFiles(home, { viewer });
  const { enter, press, shows } = await openTerminal(home);
  enter("sh viewer");
  await shows("size 50 200");
  press("C-c");
  await shows("key 03\n~>");
  enter("read-line");
  await shows("read-line");
  enter("typed");
  await shows("▶ typed\n~>");
});

test("announces a background job above what is being typed", async () => {
  const home = temporaryFolder();
  const { enter, type, shows } = await openTerminal(home);
  enter("use os; while (not (os:exists go)) { sleep 0.05 } &");
  await shows("&\n~>");
  type("put kept");
  await shows("put kept");
  writeFiles(home, { go: "" });
  await shows("& finished\n~> put kept");
});

test("history and visited directories reach the next shell, from two at once and from a killed one", async () => {
  const home = temporaryFolder();
  writeFiles(home, { "far/away/file": "" });
  const [first, second] = [await openTerminal(home, "first"), await openTerminal(home, "second")];
  first.enter("cd far/away");
  await first.shows("~/far/away>");
  second.enter("kill -KILL $pid");
  await second.shows("ended with 137");
  const { press, type, shows } = await openTerminal(home, "third");
  press("Up");
  await shows("~> kill -KILL $pid");
  press("Up");
  await shows("~> cd far/away");
  press("C-u");
  type("cd awa");
  await shows("cd awa");
  press("Tab");
  await shows("cd ~/far/away");
});

test("an rc file that uses edit: gets one message, and the prompt comes", async () => {
  const home = temporaryFolder();
  writeFiles(home, { ".config/elvish/rc.elv": "set edit:prompt = { }\nset edit:rprompt = { }" });
  const { screen } = await openTerminal(home);
  expect(screen()).toBe(
    "~/.config/elvish/rc.elv: runecut-elvish has no edit: module; skipped what needs it, on lines 1, 2\n~>",
  );
});
