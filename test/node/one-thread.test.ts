import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { COMMAND, workshop } from "../cli/support.js";
import { ROOT } from "../package/support.js";

const { write, folder } = workshop();
const path = write("large.csv", `id,note\n${"1,some text\n".repeat(400_000)}`);
const node = (...args: string[]) => `${spawnSync(process.execPath, args, { timeout: 100_000 }).stdout}`;

test("one thread does the work where others are not permitted", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  expect(node(flag, "--allow-fs-read=*", COMMAND, "count", "--threads", "2", path)).toBe("400000\n");
});

test.each([
  ["has a worker.js of its own", "worker.js", "setInterval(() => {}, 1000);"],
  ["has a thread's file that cannot load", "runecut-thread.js", 'import "./missing.js";'],
])("one thread does the work in a bundle that %s", async (_, name, content) => {
  const contents = `import { countFileRows } from "runecut/node"; console.log(await countFileRows(process.argv[2], { threads: 2 }));`;
  const outfile = join(folder, "app.mjs");
  const settings = { bundle: true, format: "esm", platform: "node", external: ["apache-arrow"], logLevel: "silent" };
  await build({ ...settings, stdin: { contents, resolveDir: ROOT }, outfile });
  write(name, content);
  expect(node(outfile, path)).toBe("400001\n");
});
