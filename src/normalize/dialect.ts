// From the schemas of 2.0 and 3.0 to JSON Schema 2020-12.
import { edit, replaceMember } from "../json/edit.js";
import { isObject, type JsonObject } from "../json/value.js";
import { withNullType } from "../openapi/null.js";

/** One schema, without its subschemas. */
export function inJsonSchemaDialect(written: JsonObject): JsonObject {
  let schema = withNumericBound(
    withNumericBound(written, "exclusiveMinimum", "minimum"),
    "exclusiveMaximum",
    "maximum",
  );
  if (schema.type === "file") schema = edit(schema, { type: "string", format: "binary" });
  if (typeof schema.discriminator === "string")
    schema = edit(schema, { discriminator: { propertyName: schema.discriminator } });
  schema = withPrefixItems(schema);
  if (schema.nullable === undefined && schema["x-nullable"] === undefined) return schema;
  const isNullable = schema.nullable === true || schema["x-nullable"] === true;
  const unflagged = edit(schema, { nullable: undefined, "x-nullable": undefined });
  // An `enum` without null rejects it whatever `nullable` says (OpenAPI 3.0.3).
  const rejectsNull = Array.isArray(schema.enum) && !schema.enum.includes(null);
  return isNullable && !(rejectsNull && schema.type === undefined) ? withNullType(unflagged) : unflagged;
}

/** `exclusiveMinimum: true` was a flag on `minimum`, and is now the bound itself. */
export function withNumericBound(schema: JsonObject, exclusive: string, inclusive: string): JsonObject {
  if (typeof schema[exclusive] !== "boolean") return schema;
  const bound = schema[exclusive] ? schema[inclusive] : undefined;
  return bound === undefined
    ? edit(schema, { [exclusive]: undefined })
    : edit(schema, { [exclusive]: bound, [inclusive]: undefined });
}

/** A list under `items` was a tuple. */
export function withPrefixItems(schema: JsonObject): JsonObject {
  const { items, additionalItems } = schema;
  if (!Array.isArray(items)) return schema;
  const rest: JsonObject =
    isObject(additionalItems) || typeof additionalItems === "boolean" ? { items: additionalItems } : {};
  return replaceMember(edit(schema, { additionalItems: undefined }), "items", { prefixItems: items, ...rest });
}
