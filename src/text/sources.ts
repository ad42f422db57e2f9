import type { Locator, Place, Position } from "../diagnostics.js";
import { entriesOf, keysOf, originOf } from "../json/edit.js";
import { type Path, pointerTo } from "../json/pointer.js";
import { type Container, isContainer, type Json } from "../json/value.js";
import { cached } from "../support/collections.js";
import { type Entry, lineFinder, type Source, type Span } from "./span.js";

/** A file, or an object that a program gave. */
type Root = Source | { value: Json };

const SEARCHES_PER_MAP = 100;

/** All that a run has read, and the way back from any value to its file and line. */
export class Sources implements Locator {
  private readonly unindexed: Root[] = [];
  private readonly roots = new Map<Container, Root>();
  /** Every container, in the order of the text, and the position here of the one that holds it. */
  private readonly containers: Container[] = [];
  private readonly holders: number[] = [];
  private readonly positions = new Map<Container, number>();
  private mapped = 0;
  private searches = 0;
  private readonly keys = new Map<Container, Map<Json, string | number>>();
  private readonly keyedEntries = new Map<Span, Map<string | number, Entry>>();
  private readonly lineFinders = new Map<Source, ReturnType<typeof lineFinder>>();

  add<T extends Root>(root: T): T {
    this.unindexed.push(root);
    return root;
  }

  locate({ container: edited, key }: Place): Position {
    const path = key === undefined ? [] : [key];
    let container = originOf(edited, key);
    for (let at = this.holders[this.positionOf(container)] ?? -1; at >= 0; at = this.holders[at] as number) {
      const holder = this.containers[at] as Container;
      path.unshift(cached(this.keys, holder, () => keysByValue(holder)).get(container) ?? "");
      container = holder;
    }
    const root = this.roots.get(container);
    if (!root) return {};
    if (!("text" in root)) return { pointer: pointerTo(path) };
    const lines = cached(this.lineFinders, root, () => lineFinder(root.text));
    return { file: root.name, ...lines(this.offsetOf(root, path)), pointer: pointerTo(path) };
  }

  /** The first, so that an aliased value is found at its anchor. Most runs ask for a few, and a map would take longer to fill. */
  private positionOf(container: Container): number {
    const { containers, positions } = this;
    if (++this.searches % SEARCHES_PER_MAP === 0)
      for (; this.mapped < containers.length; this.mapped++)
        cached(positions, containers[this.mapped] as Container, () => this.mapped);
    let found = positions.get(container) ?? containers.indexOf(container, this.mapped);
    while (found < 0 && this.unindexed.length > 0) {
      const [root, start] = [this.unindexed.pop() as Root, containers.length];
      if (!isContainer(root.value)) continue;
      this.roots.set(root.value, root);
      this.index(root.value, -1);
      found = containers.indexOf(container, start);
    }
    return found;
  }

  private index(container: Container, holder: number): void {
    const at = this.containers.push(container) - 1;
    this.holders.push(holder);
    for (const member of Array.isArray(container) ? container : keysOf(container).map((key) => container[key]))
      if (isContainer(member)) this.index(member, at);
  }

  /** Where the last key of a path is written, or the nearest one above it. */
  private offsetOf(source: Source, path: Path): number {
    let span = source.outline();
    let offset = Math.max(0, span.start);
    for (const key of path) {
      const entry = cached(
        this.keyedEntries,
        span,
        () => new Map(span.entries.map((each, index) => [each.key ?? index, each])),
      ).get(key);
      if (!entry) break;
      [span, offset] = [entry.value, entry.start];
    }
    return offset;
  }
}

function keysByValue(container: Container): Map<Json, string | number> {
  const entries = Array.isArray(container) ? [...container.entries()] : entriesOf(container);
  return new Map(entries.reverse().map(([key, value]) => [value, key]));
}
