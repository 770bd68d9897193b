// Installs a folder's locked dependencies unless they are there already. Plain JavaScript, because
// it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(import.meta.dirname, "..", process.argv[2] ?? ".");
const installed = resolve(folder, "node_modules/.package-lock.json");
const locked = resolve(folder, "package-lock.json");

if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(locked).mtimeMs) {
  // npm's report goes to standard error, so `npm start` can be piped.
  execSync("npm ci --ignore-scripts --include=dev --no-audit --no-fund", { cwd: folder, stdio: ["ignore", 2, 2] });
}
