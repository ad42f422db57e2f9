/**
 * One order for the names of several lists, in which each list keeps its own. Where that leaves a choice, or the lists
 * contradict each other, the earlier list wins.
 */
export function mergedOrder(lists: readonly (readonly string[])[]): string[] {
  const merged = new Set<string>();
  const positions = lists.map((list) => new Map(list.map((name, index) => [name, index])));
  const next = lists.map(() => 0);
  const isFree = (name: string): boolean =>
    positions.every((inList, index) => (inList.get(name) ?? -1) <= (next[index] as number));
  for (;;) {
    const heads = lists.flatMap((list, index) => {
      let at = next[index] as number;
      while (merged.has(list[at] as string)) at++;
      next[index] = at;
      return list[at] ?? [];
    });
    if (heads[0] === undefined) return [...merged];
    merged.add(heads.find(isFree) ?? heads[0]);
  }
}
