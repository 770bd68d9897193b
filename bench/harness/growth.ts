import type { Case, Contender } from "./suite.js";

/** Work on generated text that no other library does, so that there is only its own speed and growth to show. */
export interface TextWork {
  readonly inputName: string;
  generate(length: number): string;
  /** Untimed. What it gives throws if the text is refused. */
  load(): Promise<(text: string) => unknown>;
}

function label(length: number): string {
  return length < 1e6 ? `${length / 1e3} KB` : `${length / 1e6} MB`;
}

/** Through bytes, so that it is one flat string, as a file's text is. */
function textOf({ generate }: TextWork, length: number): string {
  return Buffer.from(generate(length)).toString();
}

function contender(role: "ours" | "baseline", { load }: TextWork, text: (input: string) => string): Contender<string> {
  return {
    name: role === "ours" ? "runecut" : "a tenth of the size",
    role,
    async prepare(input) {
      const [work, own] = [await load(), text(input)];
      return { run: () => work(own), output: () => typeof work(own) };
    },
  };
}

/** MB/s at one length. */
export function speedCase(work: string, textWork: TextWork, length: number): Case<string> {
  return {
    work,
    inputName: `${textWork.inputName}, ${label(length)}`,
    load: () => textOf(textWork, length),
    size: (text) => Buffer.byteLength(text),
    contenders: [contender("ours", textWork, (text) => text)],
  };
}

/** The time at one length, as a multiple of the time at a tenth of it. Linear work gives about 10. */
export function growthCase(work: string, textWork: TextWork, length: number): Case<string> {
  return {
    work: `ten times the size: ${work}`,
    inputName: `${textWork.inputName}, ${label(length)}`,
    load: () => "",
    contenders: [
      contender("ours", textWork, () => textOf(textWork, length)),
      contender("baseline", textWork, () => textOf(textWork, length / 10)),
    ],
  };
}
