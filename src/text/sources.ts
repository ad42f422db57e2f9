import type { Locator, Place, Position } from "../diagnostics.js";
import { entriesOf, keysOf, originOf } from "../json/edit.js";
import { type Path, pointerTo } from "../json/pointer.js";
import { type Container, isContainer, type Json } from "../json/value.js";
import { cached } from "../support/collections.js";
import { type Entry, lineFinder, type Source, type Span } from "./span.js";

/** A file, or an object that a program gave. */
type Root = Source | { value: Json };

/** All that a run has read, and the way back from any value to its file and line. */
export class Sources implements Locator {
  private readonly unindexed: Root[] = [];
  private readonly roots = new Map<Container, Root>();
  private readonly holders = new Map<Container, Container | undefined>();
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
    while (!this.holders.has(container) && this.unindexed.length > 0) {
      const root = this.unindexed.pop() as Root;
      if (isContainer(root.value)) this.roots.set(root.value, root);
      this.index(root.value, undefined);
    }
    for (let holder = this.holders.get(container); holder; holder = this.holders.get(container)) {
      path.unshift(cached(this.keys, holder, () => keysByValue(holder)).get(container) ?? "");
      container = holder;
    }
    const root = this.roots.get(container);
    if (!root) return {};
    if (!("text" in root)) return { pointer: pointerTo(path) };
    const lines = cached(this.lineFinders, root, () => lineFinder(root.text));
    return { file: root.name, ...lines(this.offsetOf(root, path)), pointer: pointerTo(path) };
  }

  /** Goes in the order of the text, so that an aliased value is found at its anchor. */
  private index(value: Json | undefined, holder: Container | undefined): void {
    if (!isContainer(value) || this.holders.has(value)) return;
    this.holders.set(value, holder);
    if (Array.isArray(value)) for (const item of value) this.index(item, value);
    else for (const key of keysOf(value)) this.index(value[key], value);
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
