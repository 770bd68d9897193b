import type * as Library from "apache-arrow";

export type Arrow = typeof Library;

/** apache-arrow is an optional peer dependency, so it is looked for only when it is needed. */
export async function loadArrow(): Promise<Arrow> {
  try {
    return await import("apache-arrow");
  } catch (cause) {
    const problem = "Arrow output needs the package apache-arrow, which could not be loaded";
    throw new Error(`${problem}; install it beside runecut with: npm install apache-arrow`, { cause });
  }
}
