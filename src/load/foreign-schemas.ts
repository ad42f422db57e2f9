import { edit, filterMembers } from "../json/edit.js";
import { isObject, type Json, type JsonObject, own } from "../json/value.js";
import { DEFINITIONS } from "../openapi/keywords.js";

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
