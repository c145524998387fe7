/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Orders the entries of a map. */
export const byKey = (a: readonly [string, unknown], b: readonly [string, unknown]): number => compareText(a[0], b[0]);

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** The key that the most items have, with those items. An item with no key is in no group. */
export function largestGroup<Key, Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): [Key, Item[]] | undefined {
  const groups = [...groupBy(items, keyOf)].filter((group): group is [Key, Item[]] => group[0] !== undefined);
  return groups.sort(([, some], [, others]) => others.length - some.length)[0];
}

export function remember<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  compute: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute()));
  return value;
}

/** A function that works its result out when it is first called, and then keeps it. */
export function once<Result>(compute: () => Result): () => Result {
  let known: { result: Result } | undefined;
  return () => (known ??= { result: compute() }).result;
}

/** `starts` and all that `next` leads to from them. It uses no recursion, so a chain may be of any length. */
export function reachable<Item>(starts: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const found = new Set(starts);
  for (const item of found) for (const neighbour of next(item)) found.add(neighbour);
  return found;
}

/** The items, each after those that it depends on. A dependency that would close a cycle goes to `onCycle`. */
export function dependenciesFirst<Item>(
  items: Iterable<Item>,
  dependenciesOf: (item: Item) => readonly Item[],
  onCycle?: (item: Item, dependency: Item) => void,
): Item[] {
  const done = new Set<Item>();
  const open = new Set<Item>();
  const stack: { item: Item; waiting: Iterator<Item> }[] = [];
  const enter = (item: Item): void => {
    open.add(item);
    stack.push({ item, waiting: dependenciesOf(item).values() });
  };
  for (const start of items) {
    if (!done.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top.waiting.next();
      if (step.done) {
        stack.pop();
        open.delete(top.item);
        done.add(top.item);
      } else if (open.has(step.value)) onCycle?.(top.item, step.value);
      else if (!done.has(step.value)) enter(step.value);
    }
  }
  return [...done];
}

/** The first result that is not `undefined`. The items after it are not tried. */
export function firstResult<Item, Result>(
  items: Iterable<Item>,
  resultOf: (item: Item) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const result = resultOf(item);
    if (result !== undefined) return result;
  }
  return undefined;
}
