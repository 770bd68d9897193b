/**
 * For each class, the nodes of one state that take it. Classes with the same nodes share a list, so that the state
 * after them is sought once. List 0 is empty, and any other is an earlier list and one node more.
 */
export class Takers {
  readonly listOfClass: Int32Array;
  /** How many lists there are. */
  count = 1;
  private readonly shorter = [0];
  private readonly lastNode = [0];
  /** For each list, the newest one that was made of it. */
  private readonly longer = [0];

  constructor(classCount: number) {
    this.listOfClass = new Int32Array(classCount);
  }

  clear(): void {
    this.listOfClass.fill(0);
    this.longer[0] = 0;
    this.count = 1;
  }

  add(node: number, classes: readonly number[]): void {
    const { listOfClass, longer, count: firstNew } = this;
    for (let i = 0; i < classes.length; i++) {
      const list = listOfClass[classes[i]];
      if (longer[list] < firstNew) {
        const added = this.count++;
        this.shorter[added] = list;
        this.lastNode[added] = node;
        longer[added] = 0;
        longer[list] = added;
      }
      listOfClass[classes[i]] = longer[list];
    }
  }

  /** The nodes of a list, the one added last first. */
  reversed(list: number): number[] {
    const nodes = [this.lastNode[list]];
    for (let rest = this.shorter[list]; rest !== 0; rest = this.shorter[rest]) nodes.push(this.lastNode[rest]);
    return nodes;
  }
}
