// From the schemas of 2.0 and 3.0 to JSON Schema 2020-12.
import { edit, replaceMember } from "../json/edit.js";
import { isObject, type JsonObject } from "../json/value.js";
import { isComposed, withNullType } from "../openapi/null.js";

/** One schema, without its subschemas. */
export function inJsonSchemaDialect(written: JsonObject): JsonObject {
  const schema = edit(withModernKeywords(written), { nullable: undefined, "x-nullable": undefined });
  return isFlaggedNullable(written) ? withNullType(schema) : schema;
}

/** An `enum` without null goes on rejecting it, whatever the flag says (OpenAPI 3.0.3). */
export function isFlaggedNullable(schema: JsonObject): boolean {
  const wouldLoseEnum = Array.isArray(schema.enum) && !schema.enum.includes(null) && isComposed(schema);
  return (schema.nullable === true || schema["x-nullable"] === true) && !wouldLoseEnum;
}

export function withModernKeywords(written: JsonObject): JsonObject {
  const schema = withNumericBound(
    withNumericBound(written, "exclusiveMinimum", "minimum"),
    "exclusiveMaximum",
    "maximum",
  );
  return withPrefixItems(schema.type === "file" ? edit(schema, { type: "string", format: "binary" }) : schema);
}

/** `exclusiveMinimum: true` was a flag on `minimum`, and is now the bound itself. */
function withNumericBound(schema: JsonObject, exclusive: string, inclusive: string): JsonObject {
  if (typeof schema[exclusive] !== "boolean") return schema;
  const bound = schema[exclusive] ? schema[inclusive] : undefined;
  return bound === undefined
    ? edit(schema, { [exclusive]: undefined })
    : edit(schema, { [exclusive]: bound, [inclusive]: undefined });
}

/** A list under `items` was a tuple. */
function withPrefixItems(schema: JsonObject): JsonObject {
  const { items, additionalItems } = schema;
  if (!Array.isArray(items)) return schema;
  const rest: JsonObject =
    isObject(additionalItems) || typeof additionalItems === "boolean" ? { items: additionalItems } : {};
  return replaceMember(edit(schema, { additionalItems: undefined }), "items", { prefixItems: items, ...rest });
}
