// The names of parts. The prefix keeps a value from making a name such as `CON`, `.hidden` or `-rf`.

const PREFIX = "part-";
const LEAST_DIGITS = 5;
/** With four bytes for each, a name stays under the 255 that file systems allow. */
const MOST_CHARACTERS = 48;

/** `index` is from 0. All of `count` names have one length, so that they sort in order. */
export function numberedName(index: number, count: number): string {
  return PREFIX + `${index + 1}`.padStart(Math.max(LEAST_DIGITS, `${count}`.length), "0");
}

/** Gives each value a name that no file system takes for another's. */
export class ValueNames {
  private readonly taken = new Set<string>();

  nameOf(value: string | null): string {
    const characters = [...(value ?? "").slice(0, 2 * MOST_CHARACTERS)].slice(0, MOST_CHARACTERS);
    const safe = characters.join("").replace(/[^\p{L}\p{N}_.-]|(?<=\.)\./gu, "_");
    let name = value && safe === value ? safe : undefined;
    for (let salt = 0; name === undefined || !this.take(name); salt++) {
      name = `${safe}~${process
        .getBuiltinModule("node:crypto")
        .createHash("sha256")
        .update(JSON.stringify([value, salt]))
        .digest("hex")
        .slice(0, 8)}`;
    }
    return PREFIX + name;
  }

  private take(name: string): boolean {
    const folded = name.toLowerCase().toUpperCase().normalize("NFKD");
    return !this.taken.has(folded) && Boolean(this.taken.add(folded));
  }
}
