import { fs } from "../host/node/system-call.js";
import { ELVISH_VERSION } from "../run/runtime.js";
import type { Flags } from "./flags.js";

/** The Elvish that this follows, with runecut's own version as build metadata: `0.21.0+runecut.1.2.3`. */
function fullVersion(): string {
  const { version } = JSON.parse(fs.readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  return `${ELVISH_VERSION}+runecut.${version}`;
}

export function describeVersion({ buildinfo, json }: Flags): string {
  const [version, goversion] = [fullVersion(), `none (Node.js ${process.versions.node})`];
  if (json) return `${JSON.stringify(buildinfo ? { version, goversion } : version)}\n`;
  return buildinfo ? `Version: ${version}\nGo version: ${goversion}\n` : `${version}\n`;
}
