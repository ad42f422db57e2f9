// Graph walks without recursion: a chain of references may be far longer than the call stack.
import { addTo, cached } from "./collections.js";

/** The start nodes and everything reachable from them, nearest first. */
export function closure<T>(starts: Iterable<T>, next: (node: T) => Iterable<T | undefined>): Set<T> {
  const found = new Set(starts);
  for (const node of found) for (const other of next(node)) if (other !== undefined) found.add(other);
  return found;
}

/**
 * Memoizes a value that is computed from the values of a node's dependencies. A dependency that closes a cycle has no
 * value yet: `known` gives `undefined` for it.
 */
export function bottomUp<T, V>(
  dependenciesOf: (node: T) => readonly T[],
  compute: (node: T, known: (dependency: T) => V | undefined, dependencies: readonly T[]) => V,
): (node: T) => V {
  const values = new Map<T, V>();
  const known = (node: T): V | undefined => values.get(node);
  const has = (node: T): boolean => values.has(node);
  return (start) => {
    const ready = values.get(start);
    if (ready !== undefined) return ready;
    const dependencies = dependenciesOf(start);
    if (dependencies.every(has)) {
      const value = compute(start, known, dependencies);
      values.set(start, value);
      return value;
    }
    const entered = new Map<T, readonly T[]>();
    const stack = [start];
    while (stack.length > 0) {
      const node = stack[stack.length - 1] as T;
      const needed = entered.get(node);
      if (needed || values.has(node)) {
        stack.pop();
        if (needed && !values.has(node)) values.set(node, compute(node, known, needed));
        continue;
      }
      const others = node === start ? dependencies : dependenciesOf(node);
      entered.set(node, others);
      for (const other of others) if (!values.has(other) && !entered.has(other)) stack.push(other);
    }
    return values.get(start) as V;
  };
}

/** Gives the same number to nodes that are on a common cycle (Kosaraju's strongly connected components). */
export function cycleNumbers<T>(nodes: readonly T[], next: (node: T) => readonly T[]): Map<T, number> {
  const finished: T[] = [];
  const previous = new Map<T, T[]>();
  const finish = bottomUp(next, (node, _, others) => {
    for (const other of others) addTo(previous, other, node);
    return finished.push(node);
  });
  for (const node of nodes) finish(node);
  const numbers = new Map<T, number>();
  for (const [number, start] of finished.reverse().entries()) {
    if (numbers.has(start)) continue;
    const unnumbered = (node: T): T[] => (previous.get(node) ?? []).filter((other) => !numbers.has(other));
    for (const node of closure([start], unnumbered)) numbers.set(node, number);
  }
  return numbers;
}

/** Memoizes whether a node is, or leads to, one that is wanted. Each node is looked at once, also in a cycle. */
export function leadsTo<T>(next: (node: T) => Iterable<T>, isWanted: (node: T) => boolean): (node: T) => boolean {
  const answers = new Map<T, boolean>();
  return (start) => {
    if (answers.has(start)) return answers.get(start) as boolean;
    const previous = new Map<T, T[]>();
    const wanted: T[] = [];
    const seen = closure([start], (node) => {
      if (answers.get(node) ?? isWanted(node)) wanted.push(node);
      const others = answers.has(node) || wanted.at(-1) === node ? [] : [...next(node)];
      for (const other of others) addTo(previous, other, node);
      return others;
    });
    const leading = closure(wanted, (node) => previous.get(node) ?? []);
    for (const node of seen) answers.set(node, leading.has(node));
    return leading.has(start);
  };
}

/**
 * For each node, the starts that lead to it, in their order. A walk from each start would be quadratic where most nodes are on
 * one cycle, so each cycle gets one set of bits.
 */
export function startsReaching<S, T>(
  starts: readonly S[],
  first: (start: S) => readonly T[],
  next: (node: T) => readonly T[],
): (node: T) => readonly S[] {
  const firsts = starts.map(first);
  const numbers = cycleNumbers([...closure(firsts.flat(), next)], next);
  const bits = new Map<number | undefined, bigint>();
  const add = (node: T, more: bigint): unknown =>
    bits.set(numbers.get(node), (bits.get(numbers.get(node)) ?? 0n) | more);
  for (const [index, nodes] of firsts.entries()) for (const node of nodes) add(node, 1n << BigInt(index));
  // A cycle's number is lower than the numbers of those that it leads to.
  for (const [node, number] of numbers)
    for (const other of next(node)) if (numbers.get(other) !== number) add(other, bits.get(number) ?? 0n);
  const lists = new Map<string, S[]>();
  return (node) => {
    const set = bits.get(numbers.get(node)) ?? 0n;
    return cached(lists, set.toString(32), () => {
      const digits = set.toString(2);
      return starts.filter((_, index) => digits[digits.length - 1 - index] === "1");
    });
  };
}
