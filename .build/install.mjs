// Installs a folder's locked dependencies unless they are there already. Plain JavaScript, because
// it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(import.meta.dirname, "..", process.argv[2] ?? ".");

function packagesIn(lockFile) {
  const path = resolve(folder, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const isMissing = ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn("package-lock.json")).some(isMissing)) {
  // These undo what an outer `npm install --global`, `npm pack --dry-run` or NODE_ENV would pass down.
  const forThisFolder = "--prefix=. --global=false --dry-run=false --include=dev";
  execSync(`npm ci ${forThisFolder} --ignore-scripts --prefer-offline --no-audit --no-fund`, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
}
