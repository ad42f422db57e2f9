// `$id` and `$anchor`: the other names by which JSON Schema finds a schema.
import type { Path } from "../json/pointer.js";
import { isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { PAYLOADS, SUBSCHEMAS } from "../openapi/keywords.js";
import type { File } from "./files.js";

/** A value, and where it stands. `base` is the URL that references in its parent resolve against. */
export interface Location {
  file: File;
  path: Path;
  value: Json;
  base: string;
}

export function resolveUrl(reference: string, base: string): string | undefined {
  try {
    return new URL(reference, base).href;
  } catch {
    return undefined;
  }
}

/** The base URL within an object, which its `$id` may change. */
export function baseWithin(object: JsonObject, outer: string): string {
  const id = object.$id;
  if (typeof id !== "string" || id.startsWith("#")) return outer;
  return resolveUrl(id, outer)?.replace(/#.*/, "") ?? outer;
}

export class Identifiers {
  private readonly locations = new Map<string, Location>();
  private indexed = 0;

  constructor(private readonly files: readonly File[]) {}

  /** The schema with this `$id`, or with this `url#anchor`, in any file that is open. */
  find(url: string): Location | undefined {
    for (; this.indexed < this.files.length; this.indexed++) {
      const file = this.files[this.indexed] as File;
      this.index({ file, path: [], value: file.value, base: file.url }, false);
    }
    return this.locations.get(url);
  }

  private index(location: Location, holdsNames: boolean): void {
    const { file, path, value } = location;
    if (!isContainer(value)) return;
    const base = isObject(value) ? baseWithin(value, location.base) : location.base;
    if (base !== location.base) this.register(base, location);
    for (const [key, member] of Object.entries(value)) {
      if ((key === "$anchor" || key === "$dynamicAnchor") && typeof member === "string") {
        for (const url of [base, file.url]) this.register(`${url}#${member}`, location);
      }
      const isPayload = !holdsNames && PAYLOADS.has(key);
      if (!isContainer(member) || isPayload) continue;
      const isNameMap = !holdsNames && (SUBSCHEMAS.get(key)?.isMap || key === "schemas" || key === "responses");
      this.index({ file, path: [...path, key], value: member, base }, isNameMap);
    }
  }

  private register(url: string, location: Location): void {
    if (!this.locations.has(url)) this.locations.set(url, location);
  }
}
