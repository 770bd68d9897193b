import { describe, expect, test } from "vitest";
import { inTemporaryHome, outcomeOf, testRows } from "./support.js";

const onMachine = (rows, prelude = "") => testRows(rows, `use os; use file; use path; ${prelude}`, inTemporaryHome);

describe("external commands", () =>
  onMachine([
    ["echo b a | tr ' ' \"\\n\" | sort; put (sh -c 'echo out; echo err >&2' 2>&1)", "out err a\nb\n"],
    ["print \"a\\nb\\nc\\n\" | { read-line; sh -c 'read x; echo $x'; slurp }", 'a "c\\n" b\n'],
    ["e:printf 'a\\nb\\n' | { read-line; cat }", "a b\n"],
    ["echo piped | cat /dev/stdin", "piped\n"],
    ["yes | head -n 1; while $true { echo y } | head -n 1", "y\ny\n"],
    ["range 30000 | to-lines | cat | count", "(num 30000)"],
    ["sh -c 'echo three >&3' 3> f; slurp < f", '"three\\n"'],
    ["set E:X = passed; sh -c 'echo $X'", "passed\n"],
    ["sh -c 'exit 3'", "! sh exited with 3"],
    ["put ?(sh -c 'kill $$')[reason][type signal-name signal-number]", "external-cmd/signaled terminated 15"],
    ["echo > x; ./x", '! exec: "./x": permission denied'],
    ["./y", '! exec: "./y": stat ./y: no such file or directory'],
    ['e:echo "\\xff"', "! an argument of an external command must be valid UTF-8, since Node cannot pass other bytes"],
    ["mkfifo p; run-parallel { echo met > p } { slurp < p }", '"met\\n"'],
    ["exec sh -c 'echo replaced; exit 4'; put no", "replaced\n ! the script exited with status 4"],
  ]));

test("an external command reads the host's input, and a signal ends it", async () => {
  expect(await outcomeOf("cat", inTemporaryHome(), { input: "given" })).toBe("given");
  expect(await outcomeOf("e:sleep 100", inTemporaryHome(), { signal: AbortSignal.timeout(200) })).toMatch(
    /killed by signal terminated|interrupted/,
  );
});

describe("files", () =>
  onMachine([
    [
      "print abcdef > f; var f = (file:open f); read-bytes 1 < $f; dd bs=1 count=2 < $f 2>&-; file:tell $f; file:close $f",
      "a (num 3) bc",
    ],
    [
      "print abcdef > f; var f = (file:open f); file:seek &whence=end $f -2; cat < $f; file:tell $f; file:close $f",
      "(num 6) ef",
    ],
    ["var f = (file:open-output f); print abc > $f; file:seek $f 1; print X > $f; file:close $f; slurp < f", "aXc"],
    ["var f = (os:temp-file); file:close $f; put (os:stat $f[name])[perm]; bool ?(file:close $f)", "(num 384) $false"],
    ["slurp < missing", "! failed to open file missing: open missing: no such file or directory"],
    ["put a > f", "! port does not support value output"],
    ['echo > "\\xff"; put *; os:remove *', '"\\xff"'],
    [
      "os:mkdir-all d/e; os:symlink d/e l; os:eval-symlinks l/..; os:is-dir l; os:is-dir &follow-symlink l",
      "d $false $true",
    ],
    ["os:mkdir d; os:mkdir kept; echo > kept/f; os:symlink ../kept d/l; os:remove-all d; put **", "kept/f kept"],
    ["os:mkdir d; echo > d/f; os:symlink d l; os:remove-all l/; nop ?(os:remove-all d/.); put **", "d/f d"],
    ["os:mkdir d; cd d; os:remove ../d; put $pwd", "/unknown/pwd"],
    ["os:rename a b", "! rename a b: no such file or directory"],
    ["use unix; has-key $unix:rlimits nofile", "$true"],
  ]));

describe("wildcards", () =>
  onMachine(
    [
      ["put **", "1/2/a 1/2 1/a 1 B a l"],
      ["put */ */a l/*", "1/ 1/a l/2 l/a"],
      ["put ?[upper] ?[range:a~l][set:1] *[match-hidden][set:.h]", "B 1 a .h"],
      ["put x*[nomatch-ok] '*' (path:base ~/B*)", "'*' B"],
      ["put *a*a*a*a*a*a*a*a*b", "! wildcard has no match"],
      ["put ~*", "! cannot determine user name from glob pattern"],
    ],
    "os:mkdir-all 1/2; for f [1/2/a 1/a a B .h] { echo > $f }; os:symlink 1 l",
  ));

describe("modules", () =>
  onMachine([
    ["echo 'use ./b; var x = a' > a.elv; echo 'use ./a; var seen = $a:x' > b.elv; use ./a; put $a:b:seen", "$nil"],
    ["echo 'echo ran; var x' > m.elv; use ./m; use ./m again; set m:x = 1; put $again:x", "1 ran\n"],
    ["echo 'echo ran; fail x' > m.elv; nop ?(use ./m) ?(use ./m)", "ran\nran\n"],
    ["os:mkdir-all .local/share/elvish/lib; echo 'put (src)[is-file]' > .local/share/elvish/lib/m.elv; use m", "$true"],
    ["var x; echo 'put $x' > m.elv; use ./m", "! Compilation error: variable $x not found"],
  ]));

test("cd runs the hooks of the script and of the host", async () => {
  const seen = [];
  const interpreter = inTemporaryHome({ hooks: { afterChdir: (path) => seen.push(path) } });
  await interpreter.eval("use os; os:mkdir d; set before-chdir = [{|d| put $d } x]");
  expect(await interpreter.chdir("d")).toMatchObject({
    values: ["d"],
    errorOutput: "hook before-chdir[1] must be callable\n",
  });
  expect(
    await outcomeOf("set before-chdir = []; { tmp pwd = ..; tilde-abbr $pwd }; tilde-abbr $E:PWD", interpreter),
  ).toBe("'~' '~/d'");
  expect(seen.slice(0, 2)).toEqual(["d", ".."]);
});
