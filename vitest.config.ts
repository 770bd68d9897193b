import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { PUBLIC } from "./.build/entries.js";

// These need a browser and other runtimes, and have a configuration of their own.
const system = "test/system/**";
// These run in other processes or realms, where choosing an engine here has no effect.
const outOfProcess = [
  "test/cli/**",
  "test/package/**",
  "test/docs/**",
  "test/elvish/command.test.ts",
  "test/worker/**",
];
const common = { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 };
const setupFiles = ["test/support/use-js-engine.ts"];
/** Most tests of odd input pass no `onWarning`. */
const onConsoleLog = (log: string) => !log.startsWith("runecut: ");

// One project tests the package as it is built, and the other its source.
const alias = Object.entries(PUBLIC).map(([name, source]) => ({
  find: new RegExp(`^(\\.\\./)+${source.replace(/ts$/, "js")}$`),
  replacement: resolve(`dist/${name}.js`),
}));

export default defineConfig({
  test: {
    onConsoleLog,
    projects: [
      { test: { ...common, name: "simd", exclude: [system], alias } },
      { test: { ...common, name: "js", exclude: [system, ...outOfProcess], setupFiles } },
    ],
  },
});
