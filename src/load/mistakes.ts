// Fixes to a single schema while it is bundled: mistyped markers, and keywords that belong to its old file.
import type { Place, Report } from "../diagnostics.js";
import { edit, filterMembers, replaceMember } from "../json/edit.js";
import { isObject, type Json, type JsonObject, own } from "../json/value.js";
import { DEFINITIONS } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { isComposed } from "../openapi/null.js";
import { nodesWith, type Tree } from "../openapi/tree.js";

const TRUTHS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

const MARKERS = new Map(["readOnly", "writeOnly"].map((marker) => [marker.toLowerCase(), marker]));

function markerWrittenAs(key: string): string | undefined {
  // Checking the length first avoids lowercasing nearly every key.
  return key.length === 8 || key.length === 9 ? MARKERS.get(key.toLowerCase()) : undefined;
}

/** Whether a member is a marker with the wrong capitals, or with a string for its value. */
function isMistake(schema: JsonObject, key: string): boolean {
  const marker = markerWrittenAs(key);
  return marker !== undefined && (key !== marker || typeof schema[key] === "string");
}

export function nodesWithMistakes(tree: Tree): Node[] {
  const marked = nodesWith(tree, (key) => markerWrittenAs(key) !== undefined);
  return marked.filter(({ value }) => Object.keys(value).some((key) => isMistake(value, key)));
}

/** Reads `readOnly: "true"`, `writeOnly: yes` and `readonly: true` as their authors meant them. */
export function withMarkersFixed(schema: JsonObject, report: Report): JsonObject {
  let fixed = schema;
  for (const key in schema) {
    if (!isMistake(schema, key)) continue;
    const [marker, value] = [markerWrittenAs(key) as string, schema[key]];
    if (key !== marker && marker in fixed) continue;
    const truth = typeof value === "string" ? TRUTHS.get(value.toLowerCase()) : value;
    // `readonly: false` needs no fix, unless it is meant to override an inherited marker.
    if (typeof truth !== "boolean" || (key !== marker && !truth && !isComposed(schema))) continue;
    const mistake =
      key === marker ? `${key} is the text "${value}", and was read as ${truth}` : `${key} was read as ${marker}`;
    report.add("mended", `${mistake}.`, { container: schema, key });
    fixed = replaceMember(fixed, key, { [marker]: truth });
  }
  return fixed;
}

/**
 * Removes `$id`, `$anchor`, `$schema` and `$defs` from a schema of another file. Definitions that are used become
 * components. Only those that bind a generic's parameter must stay.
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

/** Whether a schema, or its file, says that it is written in a draft of JSON Schema. */
export function isPlainJsonSchema(file: Json, schema: JsonObject): boolean {
  const dialect = schema.$schema ?? own(file, "$schema");
  return typeof dialect === "string" && dialect.includes("json-schema.org/");
}

export function warnOfMendedRef(ref: string, meant: string, place: Place, report: Report): void {
  report.add("mended", `The reference "${ref}" was read as "${meant}".`, place);
}
