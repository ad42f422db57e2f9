import { type Path, parseRef, valueAt } from "../json/pointer.js";
import { isObject, type Json, type JsonObject } from "../json/value.js";

/** The members of an Example Object that hold its payload, in order of precedence. */
export const EXAMPLE_PAYLOADS = ["dataValue", "value"];

/** The Example Object at the end of a chain of references, and its path if there was a reference. */
export function followedExample(written: Json, document: JsonObject): { example: JsonObject; path?: Path } | undefined {
  const passed = new Set<Json | undefined>();
  let example: Json | undefined = written;
  let path: Path | undefined;
  while (isObject(example) && typeof example.$ref === "string" && !passed.has(example)) {
    passed.add(example);
    path = example.$ref.startsWith("#/") ? parseRef(example.$ref) : undefined;
    example = path && valueAt(document, path);
  }
  return isObject(example) ? { example, path } : undefined;
}
