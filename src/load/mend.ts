import type { Report } from "../diagnostics.js";
import { edit, filterMembers, mapMembers } from "../json/edit.js";
import { isObject, type JsonObject, own } from "../json/value.js";
import { DEFINITIONS } from "../openapi/keywords.js";

const TRUTHS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

/** Reads `readOnly: "true"` and `writeOnly: yes` as their authors meant them. */
export function withMarkersMended(schema: JsonObject, report: Report): JsonObject {
  if (typeof schema.readOnly !== "string" && typeof schema.writeOnly !== "string") return schema;
  return mapMembers(schema, (value, key) => {
    const truth =
      (key === "readOnly" || key === "writeOnly") && typeof value === "string"
        ? TRUTHS.get(value.toLowerCase())
        : undefined;
    if (truth === undefined) return value;
    report.add("mended", `${key} is the text "${value}", and was read as ${truth}.`, { node: schema, key });
    return truth;
  });
}

/**
 * A schema from another file, without what only served to find things in that file. Its definitions become components
 * when they are used; those that bind a generic's parameter must stay.
 */
export function withoutFileKeywords(schema: JsonObject): JsonObject {
  let result = edit(schema, { $id: undefined, $anchor: undefined, $schema: undefined });
  for (const keyword of DEFINITIONS) {
    const definitions = schema[keyword];
    if (!isObject(definitions)) continue;
    const bindings = filterMembers(definitions, (name) => own(definitions[name], "$dynamicAnchor") !== undefined);
    result = edit(result, { [keyword]: Object.keys(bindings).length > 0 ? bindings : undefined });
  }
  return result;
}
