// The folder that parts go to. They are drafted in a hidden folder inside it, and get their names only at the end.
import * as fs from "node:fs";
import { join } from "node:path";
import { OutputError, writingTo } from "../output-error.js";
import { Drafts } from "./drafts.js";

export class PartExistsError extends Error {
  readonly code = "EEXIST";
  readonly path: string;

  constructor(path: string) {
    super(`${path} exists already; choose another folder, or set overwrite to true`);
    this.path = path;
  }
}

/** Unlike `rename`, `link` fails where another program has made the file meanwhile. */
function moveToNewName(draft: string, path: string): void {
  try {
    fs.linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") throw error;
    // Not every file system has hard links.
    fs.renameSync(draft, path);
  }
}

export class PartFolder {
  readonly path: string;
  readonly drafts: Drafts;
  private readonly overwrites: boolean;

  /** Touches nothing yet. */
  constructor(path: string, overwrites: boolean) {
    this.path = path;
    this.overwrites = overwrites;
    this.drafts = new Drafts(join(path, `.runecut-${Math.random().toString(36).slice(2)}.tmp`));
  }

  create(): void {
    writingTo(this.path, () => fs.mkdirSync(this.drafts.folder, { recursive: true }));
  }

  /** Says whether there is a file of this name to replace. @throws {PartExistsError} if that is not allowed. */
  check(name: string): boolean {
    const path = join(this.path, name);
    const old = writingTo(path, () => fs.lstatSync(path, { throwIfNoEntry: false }));
    if (old && !this.overwrites) throw new PartExistsError(path);
    if (old?.isDirectory()) throw new Error(`${path} is a folder, which a part cannot replace`);
    return old !== undefined;
  }

  async flush(): Promise<void> {
    await this.drafts.flush().catch((error) => {
      throw new OutputError(this.path, error);
    });
  }

  /** Gives each draft its name, or else none of them. */
  async commit(names: readonly string[]): Promise<void> {
    await this.flush();
    // The second has nothing to write, and waits for the first.
    await this.flush();
    const replaces = names.map((name) => this.check(name));
    const added: string[] = [];
    try {
      for (const [draft, name] of names.entries()) {
        const path = join(this.path, name);
        writingTo(path, () => (replaces[draft] ? fs.renameSync : moveToNewName)(this.drafts.pathOf(draft), path));
        if (!replaces[draft]) added.push(path);
      }
    } catch (error) {
      for (const path of added) fs.rmSync(path, { force: true });
      throw error;
    }
  }

  /** After `create`, however the work has ended. */
  async removeDrafts(): Promise<void> {
    await this.drafts.written().catch(() => {});
    fs.rmSync(this.drafts.folder, { recursive: true, force: true });
  }
}
