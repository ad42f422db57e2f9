import type { Locator } from "../diagnostics.js";
import type { Path } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import type { Format, Source } from "../text/span.js";
import { writeJson } from "./json.js";
import { writeYaml } from "./yaml.js";

/** A document as text. In its source's format, every part that is unchanged keeps the source's bytes. So does a YAML entry that has `moved` from one of those paths to another map. */
export function emit(
  document: JsonObject,
  format: Format | undefined,
  source: Source | undefined,
  locator: Locator,
  moved: readonly Path[] = [],
): string {
  return (format ?? source?.format) === "json"
    ? writeJson(document, locator, source)
    : writeYaml(document, source, moved);
}
