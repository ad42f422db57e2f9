// `$id` and `$anchor`: the other names by which JSON Schema finds a schema.
import type { Path } from "../json/pointer.js";
import { isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { PAYLOADS, SUBSCHEMAS } from "../openapi/keywords.js";
import { resolveUrl } from "../support/urls.js";
import type { File } from "./files.js";

/** A value, and where it stands. `base` is the URL that references in its parent resolve against. */
export interface Location {
  file: File;
  path: Path;
  value: Json;
  base: string;
}

/** The base URL within an object, which its `$id` may change. */
export function baseWithin(object: JsonObject, outer: string): string {
  const id = object.$id;
  if (typeof id !== "string" || id.startsWith("#")) return outer;
  return resolveUrl(id, outer)?.replace(/#.*/, "") ?? outer;
}

/** Before 2019-09, an anchor was an `$id` that starts with `#`. */
function anchorIn(key: string, text: string): string | undefined {
  if (key === "$anchor" || key === "$dynamicAnchor") return text;
  return (key === "$id" || key === "id") && /^#[^/]/.test(text) ? text.slice(1) : undefined;
}

export class Identifiers {
  private readonly locations = new Map<string, Location>();
  /** Anchors resolved as if there were no enclosing `$id`, which is what many authors mean. */
  private readonly lenient = new Map<string, Location>();
  private indexed = 0;

  constructor(private readonly files: readonly File[]) {}

  /** The schema with this `$id`, or with this `url#anchor`, in any file that is open. */
  find(url: string): Location | undefined {
    for (; this.indexed < this.files.length; this.indexed++) {
      const file = this.files[this.indexed] as File;
      const root = { file, path: [], value: file.value, base: file.base };
      if (file.base !== file.url) this.register(file.base, root);
      this.index(root, false);
    }
    return this.locations.get(url) ?? this.lenient.get(url);
  }

  private index(location: Location, holdsNames: boolean): void {
    const { file, path, value } = location;
    if (!isContainer(value)) return;
    const base = isObject(value) ? baseWithin(value, location.base) : location.base;
    if (base !== location.base) this.register(base, location);
    for (const [key, member] of Object.entries(value)) {
      const anchor = typeof member === "string" ? anchorIn(key, member) : undefined;
      if (anchor !== undefined) {
        this.register(`${base}#${anchor}`, location);
        this.register(`${file.base}#${anchor}`, location, this.lenient);
      }
      const isPayload = !holdsNames && PAYLOADS.has(key);
      if (!isContainer(member) || isPayload) continue;
      const isNameMap = !holdsNames && (SUBSCHEMAS.get(key)?.isMap || key === "schemas" || key === "responses");
      this.index({ file, path: [...path, key], value: member, base }, isNameMap);
    }
  }

  private register(url: string, location: Location, locations = this.locations): void {
    if (!locations.has(url)) locations.set(url, location);
  }
}
