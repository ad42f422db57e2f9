// Converts between the schema dialects of 2.0 and 3.0, the older drafts of JSON Schema, and 2020-12.
import { edit, filterMembers, replaceMember } from "../json/edit.js";
import { asList, asNumber, isObject, type Json, type JsonObject } from "../json/value.js";
import { isComposed, withNullType } from "./null.js";
import { nullableKeyword, type Version } from "./version.js";

/** Converts one schema, but not its subschemas. One that is in an inheritance keeps its flag for `finish/nulls.ts`. */
export function inJsonSchemaDialect(written: JsonObject): JsonObject {
  const schema = edit(withModernKeywords(written), { nullable: undefined, "x-nullable": undefined });
  if (!isFlaggedNullable(written)) return schema;
  const inherits = ["$ref", "allOf", "discriminator"].some((keyword) => keyword in schema);
  return inherits && isComposed(schema) ? edit(schema, { nullable: true }) : withNullType(schema);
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
  return withDependents(
    withPrefixItems(schema.type === "file" ? edit(schema, { type: "string", format: "binary" }) : schema),
  );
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

/** `dependencies` held both lists of names and schemas. */
function withDependents(schema: JsonObject): JsonObject {
  const { dependencies } = schema;
  if (!isObject(dependencies)) return schema;
  const those = (areLists: boolean, keyword: string): JsonObject => {
    const members = filterMembers(dependencies, (name) => Array.isArray(dependencies[name]) === areLists);
    return Object.keys(members).length > 0 ? { [keyword]: members } : {};
  };
  return replaceMember(schema, "dependencies", {
    ...those(true, "dependentRequired"),
    ...those(false, "dependentSchemas"),
  });
}

/** Converts a schema from any draft of JSON Schema to the dialect of an OpenAPI version. */
export function inDialectOf(version: Version, written: JsonObject): JsonObject {
  const nullable = nullableKeyword(version);
  // Draft 4 had `id`. Without a list under `items`, `additionalItems` meant nothing.
  const schema = edit(written, {
    id: typeof written.id === "string" ? undefined : written.id,
    additionalItems: Array.isArray(written.items) ? written.additionalItems : undefined,
    $recursiveAnchor: undefined,
  });
  if (nullable === undefined) return withModernKeywords(schema);
  const flagged = withFlaggedBound(
    withFlaggedBound(schema, "exclusiveMinimum", "minimum", 1),
    "exclusiveMaximum",
    "maximum",
    -1,
  );
  return edit(withSingleType(flagged, nullable), {
    ...("const" in schema && { const: undefined, enum: [schema.const as Json] }),
    ...(Array.isArray(schema.examples) && { examples: undefined, example: schema.example ?? schema.examples[0] }),
    $comment: undefined,
  });
}

function withFlaggedBound(schema: JsonObject, exclusive: string, inclusive: string, direction: number): JsonObject {
  const [bound, other] = [asNumber(schema[exclusive]), asNumber(schema[inclusive])];
  if (bound === undefined) return schema;
  const isTighter = other === undefined || (bound - other) * direction >= 0;
  return edit(schema, isTighter ? { [inclusive]: schema[exclusive], [exclusive]: true } : { [exclusive]: undefined });
}

function withSingleType(schema: JsonObject, nullable: string): JsonObject {
  if (schema.type === "null") return replaceMember(schema, "type", { [nullable]: true, enum: [null] });
  if (!Array.isArray(schema.type)) return schema;
  const types = schema.type.filter((type) => type !== "null");
  const orNull: JsonObject = types.length < schema.type.length ? { [nullable]: true } : {};
  if (types.length <= 1)
    return replaceMember(schema, "type", { ...(types[0] ? { type: types[0] } : { enum: [null] }), ...orNull });
  const anyOf = types.map((type) => ({ type, ...(type === "array" && { items: {} }), ...orNull }));
  return replaceMember(edit(schema, { allOf: undefined }), "type", {
    allOf: [...asList(schema.allOf), { anyOf }],
    ...orNull,
  });
}
