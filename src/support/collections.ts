type Cache<K, V> = Pick<Map<K, V>, "get" | "has"> & { set(key: K, value: V): unknown };

/** The value under a key, made on first use. */
export function cached<K, V>(cache: Cache<K, V>, key: K, make: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const made = make();
  cache.set(key, made);
  return made;
}

export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

export function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

export function distinct<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

/** The first value with each key. */
export function distinctBy<T>(values: Iterable<T>, keyOf: (value: T) => unknown): T[] {
  return [...groupBy(values, keyOf).values()].map(([first]) => first as T);
}

/**
 * Sorts by code unit, so that no result depends on the machine's locale. `tieOf` is asked only about values whose keys
 * are equal.
 */
export function sortedBy<T>(values: Iterable<T>, keyOf: (value: T) => string, tieOf?: (value: T) => string): T[] {
  const list = [...values];
  if (list.length < 2) return list;
  const keys = list.map((value) => keyOf(value));
  const ties: string[] = [];
  const tieAt = (index: number): string => (ties[index] ??= tieOf?.(list[index] as T) ?? "");
  return keys
    .map((_, index) => index)
    .sort((one, other) => compare(keys[one], keys[other]) || compare(tieAt(one), tieAt(other)))
    .map((index) => list[index] as T);
}

function compare(left = "", right = ""): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
