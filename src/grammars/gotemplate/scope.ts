/** The variables that one tree may use so far. Look-up takes constant time, however many there are. */
export class Scope {
  private readonly visible = new Set<string>();
  private readonly inOrder: string[] = [];

  /** What `restore` takes to forget every later declaration. */
  get size(): number {
    return this.inOrder.length;
  }

  has(name: string): boolean {
    return name === "$" || this.visible.has(name);
  }

  /** A name that is already visible outlives the new declaration, so it need not be listed again. */
  declare(name: string): void {
    if (this.has(name)) return;
    this.visible.add(name);
    this.inOrder.push(name);
  }

  restore(size: number): void {
    while (this.inOrder.length > size) this.visible.delete(this.inOrder.pop() as string);
  }
}
