import type { Locator } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import type { Format, Source } from "../text/span.js";
import { writeJson } from "./json.js";
import { writeYaml } from "./yaml.js";
import type { Moves } from "./yaml-moved.js";

/** Writes a document as text. In the source's format, unchanged parts keep their bytes. */
export function emit(
  document: JsonObject,
  format: Format | undefined,
  source: Source | undefined,
  locator: Locator,
  moves?: Moves,
): string {
  return (format ?? source?.format) === "json"
    ? writeJson(document, locator, source)
    : writeYaml(document, source, moves);
}
