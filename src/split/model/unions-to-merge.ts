// The schemas whose branches `--merge-choices` will merge. That can be done only after linking, when the branches have
// their final form, and by then a schema may have been edited or copied several times.

import { copyOf, derivedFrom, entriesOf, objectOf, originOf } from "../../json/edit.js";
import type { Container, JsonObject } from "../../json/value.js";

/** The keyword that the author wrote. In a draft, the branches are under `anyOf` in either case. */
export type UnionKeyword = "oneOf" | "anyOf";

export class UnionsToMerge {
  private readonly byOrigin = new Map<Container, { keyword: UnionKeyword; origin: Container }>();

  get isAny(): boolean {
    return this.byOrigin.size > 0;
  }

  /** Gives a copy to use in the schema's place. It has no origin, so it becomes the origin of all its later edits. */
  add(schema: JsonObject, keyword: UnionKeyword): JsonObject {
    const copy = objectOf(entriesOf(schema));
    this.byOrigin.set(copy, { keyword, origin: originOf(schema) });
    return copy;
  }

  /** For a schema that was added, or an edit of one: its keyword, and the schema with its true origin again. */
  find(schema: JsonObject): { keyword: UnionKeyword; schema: JsonObject } | undefined {
    const entry = this.byOrigin.get(originOf(schema));
    return entry && { keyword: entry.keyword, schema: derivedFrom(entry.origin, copyOf(schema)) };
  }
}
