// The filter kernel: tests and groups the splitting kernel's records in place. See src/engine/filter-layout.ts.
export { group } from "./groups";
export { test } from "./tests";
