import type { Locator, Place, Position } from "../diagnostics.js";
import { keysOf, originOf } from "../json/edit.js";
import { type Path, pointerTo } from "../json/pointer.js";
import { type Container, isContainer, type Json, own } from "../json/value.js";
import { cached } from "../support/collections.js";
import { type Entry, lineFinder, type Source, type Span } from "./span.js";

/** A file, or an object that a program gave. */
type Root = Source | { value: Json };

interface Address {
  root: Root;
  parent?: Address;
  key?: string | number;
}

/** All that a run has read, and the way back from any value to its file and line. */
export class Sources implements Locator {
  private readonly unindexed: Root[] = [];
  private readonly addresses = new Map<Container, Address>();
  private readonly keyedEntries = new Map<Span, Map<string | number, Entry>>();
  private readonly lineFinders = new Map<Source, ReturnType<typeof lineFinder>>();

  add<T extends Root>(root: T): T {
    this.unindexed.push(root);
    return root;
  }

  locate({ node, key }: Place): Position {
    const address = this.addressOf(originOf(node));
    if (!address) return {};
    const path = [...pathOf(address), ...(key === undefined ? [] : [key])];
    const { root } = address;
    if (!("text" in root)) return { pointer: pointerTo(path) };
    const lines = cached(this.lineFinders, root, () => lineFinder(root.text));
    return { file: root.name, ...lines(this.offsetOf(root, path)), pointer: pointerTo(path) };
  }

  private addressOf(container: Container): Address | undefined {
    while (!this.addresses.has(container) && this.unindexed.length > 0) this.index(this.unindexed.pop() as Root);
    return this.addresses.get(container);
  }

  /** Goes in the order of the text, so that an aliased value is found at its anchor. */
  private index(root: Root): void {
    const stack: [Json | undefined, Address][] = [[root.value, { root }]];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [value, parent] = next;
      if (!isContainer(value) || this.addresses.has(value)) continue;
      this.addresses.set(value, parent);
      for (const key of (Array.isArray(value) ? [...value.keys()] : keysOf(value)).toReversed()) {
        const member = own(value, key);
        if (isContainer(member)) stack.push([member, { root, parent, key }]);
      }
    }
  }

  /** Where the last key of a path is written, or the nearest one above it. */
  private offsetOf(source: Source, path: Path): number {
    let span = source.outline();
    let offset = Math.max(0, span.start);
    for (const key of path) {
      const { entries } = span;
      const entry = cached(
        this.keyedEntries,
        span,
        () => new Map(entries.map((each, index) => [each.key ?? index, each])),
      ).get(key);
      if (!entry) break;
      [span, offset] = [entry.value, entry.start];
    }
    return offset;
  }
}

function pathOf(address: Address): Path {
  const path: (string | number)[] = [];
  for (let step: Address | undefined = address; step?.key !== undefined; step = step.parent) path.push(step.key);
  return path.reverse();
}
