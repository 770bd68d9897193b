// The managed directory: which packages are in it, and where each comes from.
import type { Task } from "../../fibers/pending.js";
import { hasCode } from "../../host/errors.js";
import { isDirectory, namesIn, readFile } from "../../host/files.js";
import type { Host } from "../../host/host.js";
import { expandTilde } from "../../host/places.js";
import { JsonReader } from "../../text/json-read.js";
import { compareStrings } from "../../values/bytes.js";
import { messageOf } from "../../values/errors.js";
import { ElvishMap } from "../../values/map.js";
import { repr, toText } from "../../values/repr.js";

const HOSTED_DOMAINS = ["github.com", "gitlab.com", "bitbucket.org"];
const HOSTED_CONFIG = ElvishMap.of({ method: "git", protocol: "https", levels: 2 });

const badName = (name: string, problem: string): Error =>
  new Error(`bad package name ${repr(name)}: ${problem}; write it as DOMAIN/PATH, such as github.com/user/repository`);

/** A name becomes a path and an argument, so it may neither leave its directory nor pass for a flag. */
export function checkedName(name: string): string {
  const parts = name.split("/");
  if (parts.includes("")) throw badName(name, "it has an empty part");
  if (parts.includes("..") || parts.includes(".")) throw badName(name, "it has . or .. as a part");
  if (parts.some((part) => part.startsWith("-"))) throw badName(name, "a part of it starts with -");
  if (/[\p{Cc}\\]/u.test(name)) throw badName(name, "it has a control character or a backslash");
  if (parts.length < 2) throw badName(name, "it is only a domain");
  return name;
}

export const domainOf = (name: string): string => name.split("/")[0];

export class Domain {
  constructor(
    private readonly host: Host,
    readonly config: ElvishMap,
    readonly configPath: string,
  ) {}

  get method(): "git" | "rsync" {
    const method = this.setting("method");
    if (method === "git" || method === "rsync") return method;
    throw new Error(`Unknown method '${method}', specified in config file ${this.configPath}`);
  }

  /** The parts in a package's path. */
  get levels(): number {
    const levels = Number(this.setting("levels"));
    if (Number.isInteger(levels) && levels > 0) return levels;
    throw new Error(`${this.configPath}: levels must be a whole number from 1`);
  }

  /** A shorter name is a directory of packages, which must not be fetched over or removed as one. */
  checkDepth(name: string): void {
    if (!this.config.hasKey("levels") || name.split("/").length > this.levels) return;
    throw badName(name, `packages of ${domainOf(name)} have ${this.levels} parts after the domain`);
  }

  sourceOf(name: string): string {
    const source =
      this.method === "git"
        ? `${this.setting("protocol")}://${name}`
        : `${this.location}${name.slice(name.indexOf("/"))}/`;
    if (source.startsWith("-")) throw new Error(`${this.configPath}: the source ${repr(source)} would pass for a flag`);
    return source;
  }

  private get location(): string {
    const location = this.setting("location");
    return location.startsWith("~") ? expandTilde(this.host, location.slice(1)) : location;
  }

  private setting(key: string): string {
    const value = this.config.index(key);
    if (value === undefined) throw new Error(`${this.configPath} lacks the key "${key}"`);
    return toText(value);
  }
}

export class PackageStore {
  constructor(
    private readonly host: Host,
    private readonly directory: string,
  ) {}

  destinationOf(name: string): string {
    return `${this.directory}/${checkedName(name)}`;
  }

  has(name: string): boolean {
    return isDirectory(this.host.files, this.destinationOf(name));
  }

  *domain(name: string): Task<Domain | undefined> {
    const path = `${this.directory}/${name}/epm-domain.cfg`;
    const config = (yield* this.readObject(path)) ?? (HOSTED_DOMAINS.includes(name) ? HOSTED_CONFIG : undefined);
    return config && new Domain(this.host, config, path);
  }

  /** What the package says of itself. */
  *ownMetadata(name: string): Task<ElvishMap> {
    return (yield* this.readObject(`${this.destinationOf(name)}/metadata.json`)) ?? ElvishMap.EMPTY;
  }

  *installed(): Task<string[]> {
    const packages: string[] = [];
    for (const name of this.directoriesIn("")) {
      const domain = yield* this.domain(name);
      if (!domain) continue;
      let found = [name];
      for (let level = 0; level < domain.levels && found.length > 0; level++) {
        found = found.flatMap((parent) => this.directoriesIn(`${parent}/`));
      }
      packages.push(...found);
    }
    return packages;
  }

  private directoriesIn(prefix: string): string[] {
    const { files } = this.host;
    return namesIn(files, `${this.directory}/${prefix}`)
      .filter((name) => !name.startsWith(".") && isDirectory(files, `${this.directory}/${prefix}${name}`))
      .sort(compareStrings)
      .map((name) => prefix + name);
  }

  private *readObject(path: string): Task<ElvishMap | undefined> {
    try {
      const reader = new JsonReader();
      const [object] = [...reader.push(yield* readFile(this.host.files, path)), ...reader.push("")];
      if (object instanceof ElvishMap) return object;
      throw new Error("it must hold a JSON object");
    } catch (error) {
      if (hasCode(error, "ENOENT", "ENOTDIR")) return undefined;
      throw new Error(`cannot read ${path}: ${messageOf(error)}`);
    }
  }
}
