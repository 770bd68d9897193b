const MOST_KEPT = 128;

/** Keeps what was made for recent keys, so that options given again and again are compiled once. */
export class RecentCache<Value> {
  private readonly values = new Map<string, Value>();

  get(key: string, make: () => Value): Value {
    let value = this.values.get(key);
    if (value === undefined) {
      value = make();
      if (this.values.size >= MOST_KEPT) this.values.clear();
      this.values.set(key, value);
    }
    return value;
  }
}
