// How each version writes "or null".
import { edit, entriesOf, filterMembers, objectOf, replaceMember, withItems } from "../json/edit.js";
import { asList, type JsonObject } from "../json/value.js";
import { isAssertion, isOnlyRef, typesIn } from "./keywords.js";
import { hasJsonSchemaDialect, type Version } from "./version.js";

/** Whether a schema may reject null whatever its `type` and `enum` say. */
export function isComposed(schema: JsonObject): boolean {
  return ["$ref", "allOf", "anyOf", "oneOf", "not", "if", "const"].some((keyword) => keyword in schema);
}

export function withNullValue(schema: JsonObject): JsonObject {
  const values = schema.enum;
  return Array.isArray(values) && !values.includes(null) ? edit(schema, { enum: withItems(values, [null]) }) : schema;
}

/** Null alone, in 3.0. Any type would do. With `enum: [null]`, Prism stops checking the whole body. */
export const ONLY_NULL = { type: "string", nullable: true, not: { type: "string" } };

/** A JSON Schema that accepts null too, unless its `enum` lacks it. */
export function withNullType(schema: JsonObject, nullBranch: JsonObject = { type: "null" }): JsonObject {
  const assertions = filterMembers(schema, isAssertion);
  const [first, ...others] = Object.keys(assertions);
  if (first === undefined) return schema;
  if (first === "anyOf" && others.length === 0) {
    return edit(schema, { anyOf: withItems(asList(schema.anyOf), [nullBranch]) });
  }
  if (isComposed(schema)) {
    const annotated = filterMembers(schema, (keyword) => keyword === first || !isAssertion(keyword));
    return replaceMember(annotated, first, { anyOf: [unwrapped(assertions), nullBranch] });
  }
  return withNullAmongTypes(schema);
}

export function withNullAmongTypes(schema: JsonObject): JsonObject {
  const types = typesIn(schema);
  return !types || types.includes("null") ? schema : edit(schema, { type: [...types, "null"] });
}

function unwrapped(assertions: JsonObject): JsonObject {
  const [only, ...others] = asList(assertions.allOf);
  const isWrapper = others.length === 0 && Object.keys(assertions).length === 1;
  return isWrapper && only && typeof only === "object" && "$ref" in only ? only : assertions;
}

/** Moves a `$ref` into `allOf`, so that 2.0 and 3.0 tools read what stands beside it. */
export function withRefWrapped(schema: JsonObject): JsonObject {
  if (schema.$ref === undefined) return schema;
  const ref = objectOf(
    entriesOf(schema).filter(([key]) => key === "$ref"),
    schema,
  );
  return replaceMember(edit(schema, { allOf: undefined }), "$ref", { allOf: [ref, ...asList(schema.allOf)] });
}

/** Prepares a schema to gain a keyword. Before 3.1 its `$ref` moves into `allOf`, or the keyword would be ignored. */
export function withSiblingsCounted(schema: JsonObject, version: Version): JsonObject {
  return hasJsonSchemaDialect(version) ? schema : withRefWrapped(schema);
}

/** The `$ref` itself, if an `allOf` around it is all that is left. */
export function withRefUnwrapped(schema: JsonObject): JsonObject {
  const [only, ...others] = asList(schema.allOf);
  return others.length === 0 && Object.keys(schema).length === 1 && isOnlyRef(only) ? only : schema;
}
