import type { Locator } from "../diagnostics.js";
import type { Path } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import type { Format, Source } from "../text/span.js";
import { writeJson } from "./json.js";
import { writeYaml } from "./yaml.js";

/**
 * Writes a document as text. In the source's format, unchanged parts keep their bytes. So do the YAML entries that have
 * moved to another map, whose old paths are in `moved`.
 */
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
