import { defineConfig } from "vitest/config";

// These run in other processes or realms, where choosing an engine here has no effect.
const outOfProcess = ["test/cli/**", "test/package/**", "test/docs/**"];
const common = { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: "simd" } },
      { test: { ...common, name: "js", exclude: outOfProcess, setupFiles: ["test/support/use-js-engine.ts"] } },
    ],
  },
});
