// Installs and builds whatever is missing or out of date, and writes nothing to standard output.
await import("./install.mjs");
const { register } = await import("tsx/esm/api");
register();
await import("./kernels.ts");
await import("./bundle.ts");
