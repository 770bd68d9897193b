// `npm start` splits the sample beside this file. `npm start -- FILE [flags]` runs the command on FILE.
import { fileURLToPath } from "node:url";

// npm runs scripts in the package's folder, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? ".");
if (process.argv.length === 2) process.argv.push(fileURLToPath(new URL("orders.csv", import.meta.url)));
await import("../dist/cli.js");
