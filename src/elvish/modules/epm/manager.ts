// What epm's commands do, and what they say.
import type { Pending, Task } from "../../fibers/pending.js";
import { makeDirectories, namesIn, removeTree } from "../../host/files.js";
import { toException } from "../../run/exception.js";
import { External } from "../../run/external.js";
import type { Frame } from "../../run/frame.js";
import { titleWords } from "../../text/letter-case.js";
import { asListOf, asString } from "../../values/convert.js";
import { ElvishList } from "../../values/list.js";
import { ElvishMap } from "../../values/map.js";
import { toText } from "../../values/repr.js";
import { PLAIN } from "../../values/style.js";
import { Segment } from "../../values/styled.js";
import { checkedName, type Domain, domainOf, type PackageStore } from "./store.js";

const OWN_KEYS = ["name", "method", "src", "dst", "installed"];

const noConfig = (name: string): string => `No config for domain '${domainOf(name)}'.`;

/** A package's text must not steer the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");

export class PackageManager {
  constructor(
    private readonly frame: Frame,
    readonly store: PackageStore,
    private readonly isDebugging: boolean,
  ) {}

  *install(names: readonly string[], isSilentIfInstalled = false): Task {
    if (names.length === 0) yield this.say("red", "You must specify at least one package.");
    for (const name of names.map(checkedName)) {
      const domain = yield* this.domainFor(name);
      if (this.store.has(name)) {
        if (!isSilentIfInstalled) yield this.say("green", `Package ${name} is already installed.`);
      } else if (domain) {
        yield* this.fetchNew(name, domain);
        yield* this.installDependencies(name);
      } else yield this.say("red", noConfig(name));
    }
  }

  *upgrade(names: readonly string[]): Task {
    if (names.length === 0) yield this.say("green", "Upgrading all installed packages");
    for (const name of names.length > 0 ? names.map(checkedName) : yield* this.store.installed()) {
      const domain = yield* this.domainFor(name);
      if (!this.store.has(name)) yield this.say("red", `Package ${name} is not installed.`);
      else if (domain) yield* this.fetchAgain(name, domain);
      else yield this.say("red", noConfig(name));
    }
  }

  *uninstall(names: readonly string[]): Task {
    if (names.length === 0) yield this.say("red", "You must specify at least one package.");
    for (const name of names.map(checkedName)) {
      yield* this.domainFor(name);
      if (!this.store.has(name)) yield this.say("red", `Package ${name} is not installed.`);
      else {
        yield this.say("green", `Removing package ${name}`);
        removeTree(this.frame.host.files, this.store.destinationOf(name));
      }
    }
  }

  *metadata(name: string): Task<ElvishMap> {
    const own = yield* this.store.ownMetadata(name);
    const domain = yield* this.domainFor(name);
    const src = domain?.sourceOf(name) ?? this.line("red", noConfig(name));
    const known = {
      name,
      method: domain?.method ?? false,
      src,
      dst: this.store.destinationOf(name),
      installed: this.store.has(name),
    };
    return ElvishMap.from([...own.entries(), ...Object.entries(known)]);
  }

  *query(name: string): Task {
    const metadata = yield* this.metadata(name);
    const field = (key: string): string => toText(metadata.index(key) ?? null);
    const others = metadata.entries().filter(([key]) => !OWN_KEYS.includes(toText(key)));
    const lines = [
      this.colored("cyan", `Package ${name}`),
      this.store.has(name)
        ? this.colored("green", `Installed at ${field("dst")}`)
        : this.colored("red", "Not installed"),
      `${this.colored("blue", "Source:")} ${field("method")} ${field("src")}`,
      ...others.map(([key, value]) => {
        const text = value instanceof ElvishList ? Array.from(value, toText).join(", ") : toText(value);
        return `${this.colored("blue", `${harmless(titleWords(toText(key)))}:`)} ${harmless(text)}`;
      }),
    ];
    yield this.frame.print(`${lines.join("\n")}\n`);
  }

  private *domainFor(name: string): Task<Domain | undefined> {
    const domain = yield* this.store.domain(domainOf(name));
    if (this.isDebugging) yield this.say("blue", `Config for ${domainOf(name)}: ${domain?.config ?? "none"}`);
    domain?.checkDepth(name);
    return domain;
  }

  /** If the fetch fails, the package's directory goes again, and so do the parents that were made for it. */
  private *fetchNew(name: string, domain: Domain): Task {
    const { files } = this.frame.host;
    const [source, destination] = [domain.sourceOf(name), this.store.destinationOf(name)];
    yield this.say("green", `Installing ${name}`);
    const made = makeDirectories(files, destination, 0o777);
    try {
      yield this.run(domain.method, [domain.method === "git" ? "clone" : "-av", source, destination]);
    } catch (error) {
      removeTree(files, destination);
      for (const parent of made.reverse()) if (namesIn(files, parent).length === 0) removeTree(files, parent);
      throw error;
    }
  }

  private *fetchAgain(name: string, domain: Domain): Task {
    const [source, destination] = [domain.sourceOf(name), this.store.destinationOf(name)];
    yield this.say("green", `Updating ${name}`);
    if (domain.method === "rsync") return yield this.run("rsync", ["-av", source, destination]);
    try {
      yield this.run("git", ["-C", destination, "pull"]);
    } catch (error) {
      if (this.frame.job.isInterrupted) throw error;
      yield this.say("red", "Something failed, please check error above and retry.");
    }
  }

  private *installDependencies(name: string): Task {
    try {
      const names = asListOf(asString)((yield* this.store.ownMetadata(name)).index("dependencies") ?? ElvishList.EMPTY);
      if (names.length === 0) return;
      yield this.say("green", `Installing dependencies: ${names.join(" ")}`);
      yield* this.install(names);
    } catch (error) {
      yield this.say("red", toException(error, undefined).reason?.message ?? "");
      yield this.say(
        "red",
        `Dependency installation failed. Uninstalling ${name}, please check the errors above and try again.`,
      );
      yield* this.uninstall([name]);
    }
  }

  private run(program: string, args: string[]): Pending {
    return this.frame.call(new External(program), args);
  }

  private colored(color: string, text: string): string {
    return new Segment(text, { ...PLAIN, "fg-color": color }, this.frame.runtime.showsColor).toString();
  }

  private line(color: string, text: string): string {
    return this.colored(color, "=> ") + harmless(text);
  }

  private say(color: "green" | "red" | "blue", text: string): Pending {
    return this.frame.print(`${this.line(color, text)}\n`);
  }
}
