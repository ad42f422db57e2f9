import { type Path, valueAt } from "../json/pointer.js";
import type { Json } from "../json/value.js";
import { cached } from "../support/collections.js";
import type { Entry } from "../text/span.js";
import type { YamlSpan } from "../text/yaml-outline.js";
import type { Member } from "./members.js";
import { isRegular } from "./yaml-lines.js";

/** What `fold` asks of the YAML writer. */
export interface Moves {
  /** The old paths of the entries that have moved to another map. They keep their text and their comments. */
  moved: readonly Path[];
  /** In this map, the comments above a removed entry stay, since they may head a section. */
  keepsCommentsIn: Path;
}

/** An entry of the source that is written into another map. Its comments start no earlier than `floor`. */
export type Moved = NonNullable<Member<YamlSpan>["written"]> & { floor: number };

/** The source entry at each path, keyed by its value. Only entries of ordinary block mappings are found. */
export function entriesAt(paths: readonly Path[], document: Json, root: YamlSpan): Map<Json, Moved> {
  const indexes = new Map<YamlSpan, Map<string | number, number>>();
  const found = new Map<Json, Moved>();
  for (const path of paths) {
    let [span, floor]: [YamlSpan | undefined, number] = [root, 0];
    for (const [depth, key] of path.entries()) {
      if (span?.style !== "block") break;
      const entries: readonly Entry<YamlSpan>[] = span.entries;
      const index: number =
        cached(indexes, span, () => new Map(entries.map((each, at) => [each.key ?? at, at]))).get(key) ?? -1;
      const [entry, previous] = [entries[index], entries[index - 1]];
      const value = depth === path.length - 1 && isRegular(span) ? valueAt(document, path) : undefined;
      if (entry && value && !entry.value.hasMarks)
        found.set(value, { entry, index, value, floor: previous?.value.end ?? floor });
      span = entry?.value;
      floor = entry?.keyEnd ?? floor;
    }
  }
  return found;
}
