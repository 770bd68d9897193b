// epm with the real git and rsync. Each host is a local folder, and git is allowed no other protocol than `file`.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../elvish/support.js";
import { COMMAND, runAtHome, writeFiles } from "./support/elvish.js";

const LIBRARY = ".local/share/elvish/lib";
const LOCAL_GIT = { GIT_ALLOW_PROTOCOL: "file", GIT_CONFIG_NOSYSTEM: "1" };

function newHome() {
  const home = temporaryFolder();
  const identity = "[user]\nname = test\nemail = test@example.invalid\n";
  writeFiles(home, {
    ".gitconfig": `${identity}[url "file://${home}/hosts/"]\ninsteadOf = https://\n`,
    [`${LIBRARY}/mirror/epm-domain.cfg`]: '{"method": "rsync", "location": "~/hosts/mirror", "levels": "1"}',
  });
  return {
    home,
    library: () => readdirSync(join(home, LIBRARY), { recursive: true }).sort(),
    publish(name: string, files: Record<string, string>, dependencies?: string[]) {
      const folder = join(home, "hosts", name);
      writeFiles(folder, dependencies ? { ...files, "metadata.json": JSON.stringify({ dependencies }) } : files);
      if (name.startsWith("mirror/")) return;
      for (const args of [
        ["init", "-q"],
        ["add", "."],
        ["commit", "-qm", "Change"],
      ]) {
        expect(runAtHome(home, "git", ["-C", folder, ...args], LOCAL_GIT).status).toBe(0);
      }
    },
    elvish(code: string) {
      const result = runAtHome(home, COMMAND, ["-c", `use epm; ${code}`], LOCAL_GIT);
      return { ...result, said: result.out.match(/(?<=^=> ).*|^▶ .*/gm) ?? [] };
    },
  };
}

test("installs with a dependency, uses, upgrades and uninstalls", () => {
  const { publish, elvish } = newHome();
  publish("github.com/a/app", { "main.elv": "use mirror/base/words; put app-1 $words:word" }, ["mirror/base"]);
  publish("mirror/base", { "words.elv": "var word = old" });
  expect(elvish("epm:install github.com/a/app; use github.com/a/app/main; epm:installed").said).toEqual([
    "Installing github.com/a/app",
    "Installing dependencies: mirror/base",
    "Installing mirror/base",
    "▶ app-1",
    "▶ old",
    "▶ github.com/a/app",
    "▶ mirror/base",
  ]);
  expect(elvish("epm:install mirror/base; epm:install &silent-if-installed mirror/base").said).toEqual([
    "Package mirror/base is already installed.",
  ]);

  publish("github.com/a/app", { "main.elv": "use mirror/base/words; put app-2 $words:word" });
  publish("mirror/base", { "words.elv": "var word = newer" });
  expect(elvish("epm:upgrade; use github.com/a/app/main").said).toEqual([
    "Upgrading all installed packages",
    "Updating github.com/a/app",
    "Updating mirror/base",
    "▶ app-2",
    "▶ newer",
  ]);

  expect(elvish("epm:query github.com/a/app").out).toBe(
    `Package github.com/a/app\nInstalled at ~/${LIBRARY}/github.com/a/app\nSource: git https://github.com/a/app\nDependencies: mirror/base\n`,
  );
  expect(
    elvish("epm:uninstall github.com/a/app github.com/a/app; epm:list; epm:is-installed github.com/a/app").said,
  ).toEqual([
    "Removing package github.com/a/app",
    "Package github.com/a/app is not installed.",
    "▶ mirror/base",
    "▶ $false",
  ]);
});

test("a cycle ends", () => {
  const { publish, elvish } = newHome();
  publish("gitlab.com/a/one", {}, ["bitbucket.org/a/two"]);
  publish("bitbucket.org/a/two", {}, ["gitlab.com/a/one"]);
  expect(elvish("epm:install gitlab.com/a/one; epm:installed").said.slice(-3)).toEqual([
    "Package gitlab.com/a/one is already installed.",
    "▶ bitbucket.org/a/two",
    "▶ gitlab.com/a/one",
  ]);
});

test.each([
  ["github.com/a/missing", "git"],
  ["mirror/missing", "rsync"],
])("a failed fetch of %s leaves nothing behind", (name, program) => {
  const { elvish, library } = newHome();
  const before = library();
  expect(elvish(`epm:install ${name}`)).toMatchObject({
    status: 2,
    err: expect.stringContaining(`Exception: ${program} exited`),
  });
  expect(library()).toEqual(before);
});

test.each(["github.com/a/missing", "mirror/../../../../../hosts", "-x/y"])(
  "the dependency %s uninstalls its package",
  (dependency) => {
    const { home, publish, elvish, library } = newHome();
    const before = library();
    publish("mirror/app", {}, [dependency]);
    expect(elvish("epm:install mirror/app").said.slice(-2)).toEqual([
      "Dependency installation failed. Uninstalling mirror/app, please check the errors above and try again.",
      "Removing package mirror/app",
    ]);
    expect([library(), existsSync(join(home, "hosts/mirror/app"))]).toEqual([before, true]);
  },
);

describe("hostile names", () => {
  test("are refused by every command, which changes nothing", () => {
    const { publish, elvish, library } = newHome();
    publish("github.com/a/app", { "main.elv": "" });
    elvish("epm:install github.com/a/app");
    const before = library();
    const names =
      "'' .. mirror/.. github.com/a/../a github.com//a /etc github.com/a/app/ -e/x mirror/--delete mirror github.com/a mirror/.";
    const { said } = elvish(
      `for name [${names}] { for f [$epm:install~ $epm:upgrade~ $epm:uninstall~] { put ?($f $name)[reason] } }`,
    );
    expect(said).toEqual(Array(36).fill(expect.stringContaining("bad package name")));
    expect(library()).toEqual(before);
  });

  test("reach git and rsync as they are, through no shell", () => {
    const { home, publish, elvish } = newHome();
    const names = ["mirror/a b;$(touch made)", "github.com/a/b;`touch made`"];
    for (const name of names) publish(name, { "m.elv": "" });
    expect(elvish(`epm:install '${names.join("' '")}'; epm:installed | count`).said.at(-1)).toBe("▶ (num 2)");
    expect(existsSync(join(home, "made"))).toBe(false);
  });
});

test("says what is wrong with a domain or a call", () => {
  const { home, elvish } = newHome();
  writeFiles(home, { [`${LIBRARY}/odd/epm-domain.cfg`]: '{"method": "ftp", "levels": 1}' });
  const { said, err } = elvish("epm:install; epm:install unknown/p; epm:upgrade mirror/p; epm:install odd/p");
  expect(said).toEqual([
    "You must specify at least one package.",
    "No config for domain 'unknown'.",
    "Package mirror/p is not installed.",
  ]);
  expect(err).toContain(`Unknown method 'ftp', specified in config file ~/${LIBRARY}/odd/epm-domain.cfg`);
});
