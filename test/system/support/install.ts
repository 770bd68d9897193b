// Runs before all system tests: packs the project as it stands, and installs the tarball in an empty folder.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../package/support.js";
import { run } from "./processes.js";

/** A repository of the files in the working tree, committed or not. */
async function snapshot(folder: string): Promise<void> {
  const files = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
  for (const file of files.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run("git", ["init", "--quiet"], folder);
  await run("git", ["add", "--all"], folder);
  await run(
    "git",
    [...settings.flatMap((setting) => ["-c", setting]), "commit", "--no-verify", "-qm", "Snapshot"],
    folder,
  );
}

/** Makes a project in `folder` that has the package from `spec` and the fixtures, and nothing else. */
export async function createProject(folder: string, spec: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await run("npm", ["install", "--prefer-offline", spec], folder);
  cpSync(join(ROOT, "test/system/fixtures"), folder, { recursive: true });
  cpSync(join(ROOT, "test/package/main-job.js"), join(folder, "main-job.js"));
}

export default async function setup({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "runecut-system-"));
  const [repository, project] = [join(scratch, "repository"), join(scratch, "project")];
  const remove = () => rmSync(scratch, { recursive: true, force: true });
  try {
    await snapshot(repository);
    // These only save time. The install from git does without them.
    symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"), "junction");
    cpSync(join(ROOT, "src/engine/generated"), join(repository, "src/engine/generated"), { recursive: true });
    const tarball = join(
      scratch,
      (await run("npm", ["pack", "--silent", "--pack-destination", scratch], repository)).trim(),
    );
    await createProject(project, tarball);
    provide("places", { scratch, repository, tarball, project });
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
