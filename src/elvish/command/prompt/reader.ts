/** Where the prompt's entries come from. */
export interface EntryReader {
  /** The next piece of code, or `undefined` at the end of the input. */
  read(prompt: string): Promise<string | undefined>;
  /** Shows a notice without disturbing what is being typed. */
  notify(message: string): void;
}
