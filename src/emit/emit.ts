import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import type { Format } from "../options/options.js";
import type { Source } from "../text/span.js";
import { writeJson } from "./json.js";
import { writeYaml } from "./yaml.js";

/** A document as text. In its source's format, every part that is unchanged keeps the source's bytes. */
export function emit(
  document: JsonObject,
  format: Format | undefined,
  source: Source | undefined,
  report: Report,
): string {
  return (format ?? source?.format) === "json" ? writeJson(document, report, source) : writeYaml(document, source);
}
