import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, inject, onTestFinished, test } from "vitest";
import { expectedOn } from "../package/main-job.js";
import { installed, run, startServer } from "./support/processes.js";

const { scratch, project } = inject("places");

/** The program in the one platform package that npm chose. The wrappers would run install scripts to find it. */
function platformProgram(scope: string, path: string): string {
  return installed(join(scope, readdirSync(installed(scope))[0], path));
}

test("Bun runs the SIMD engine", async () => {
  const output = await run(platformProgram("@oven", "bin/bun"), ["--no-install", "print.js"], project);
  expect(JSON.parse(output)).toEqual(expectedOn("simd"));
});

test("Deno runs the SIMD engine, with no permissions", async () => {
  const args = ["run", "--no-remote", "--no-prompt", "--cached-only", "print.js"];
  const output = await run(platformProgram("@deno", "deno"), args, project, { DENO_DIR: join(scratch, "deno") });
  expect(JSON.parse(output)).toEqual(expectedOn("simd"));
});

const WITH_FILE_ACCESS = [
  ["Bun", () => platformProgram("@oven", "bin/bun"), ["--no-install"]],
  [
    "Deno",
    () => platformProgram("@deno", "deno"),
    ["run", "--no-remote", "--no-prompt", "--allow-read", "--allow-env", "--allow-sys"],
  ],
];

test.each(WITH_FILE_ACCESS)("%s requires the copy that it imports", async (_, program, flags) => {
  const output = await run(program(), [...flags, "print.cjs"], project, { DENO_DIR: join(scratch, "deno") });
  expect(JSON.parse(output)).toEqual(expectedOn("simd"));
});

test.each(WITH_FILE_ACCESS)("%s reads in a worker", async (_, program, flags) => {
  const output = await run(program(), [...flags, "print-worker.js"], project, { DENO_DIR: join(scratch, "deno") });
  expect(JSON.parse(output)).toEqual([{ values: ["x"], count: 2 }]);
});

test.each(WITH_FILE_ACCESS)("%s runs the command on gzip, and with threads asked for", async (name, program, flags) => {
  const text = `id,note\n${"1,some text\n".repeat(400_000)}`;
  writeFileSync(join(project, `${name}.csv`), text);
  writeFileSync(join(project, `${name}.gz`), gzipSync(text));
  const args = [...flags, "node_modules/runecut/dist/cli.js", "count", "--threads", "2", `${name}.csv`, `${name}.gz`];
  expect(await run(program(), args, project, { DENO_DIR: join(scratch, "deno") })).toBe("800000\n");
});

/** Bundles as Wrangler does: by export conditions, with each `.wasm` import left as a module of its own. */
async function bundleForWorkerd(outdir: string, conditions: string[]): Promise<void> {
  const entryPoints = [join(project, "edge.js")];
  await build({ entryPoints, outdir, conditions, bundle: true, format: "esm", loader: { ".wasm": "copy" } });
  const kernels = readdirSync(outdir).filter((name) => name.endsWith(".wasm"));
  const modules = [
    '(name = "edge.js", esModule = embed "edge.js")',
    ...kernels.map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (modules = [${modules}], compatibilityDate = "2025-01-01"))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
  writeFileSync(join(outdir, "config.capnp"), config);
}

test.each([
  ["simd", ["workerd", "worker", "browser"]],
  ["js", ["browser"]],
])("workerd runs the %s engine when bundled under the conditions %j", async (engine, conditions) => {
  const folder = join(scratch, `workerd-${engine}`);
  await bundleForWorkerd(folder, conditions);
  const workerd = platformProgram("@cloudflare", "bin/workerd");
  const server = await startServer(workerd, ["serve", "config.capnp", "--control-fd=1"], folder, /"port":(\d+)\D/);
  onTestFinished(server.stop);
  const answer = await (await fetch(server.url)).json();
  expect(answer).toEqual({ atLoad: ["a", "b c"], result: expectedOn(engine) });
});
