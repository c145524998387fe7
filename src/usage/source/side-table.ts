/**
 * What is known of some nodes, kept on the nodes themselves so that it goes with their tree. A `WeakMap` does the same,
 * but with a million keys it takes the garbage collector longer than the scan.
 */
export class SideTable<Key extends object, Value> {
  private readonly field = Symbol();

  get(key: Key): Value | undefined {
    return (key as Record<symbol, Value | undefined>)[this.field];
  }

  set(key: Key, value: Value): void {
    (key as Record<symbol, Value>)[this.field] = value;
  }
}
