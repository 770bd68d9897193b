/** Counts lines as Go does, at LF only, for offsets that never go back. */
export class LineCounter {
  private readonly text: string;
  private line = 0;
  private lineEnd = -1;

  constructor(text: string) {
    this.text = text;
  }

  lineAt(offset: number): number {
    while (this.lineEnd < offset) {
      const found = this.text.indexOf("\n", this.lineEnd + 1);
      this.lineEnd = found < 0 ? Math.max(this.text.length, offset) : found;
      this.line++;
    }
    return this.line;
  }
}
