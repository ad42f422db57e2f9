// How each version writes "or null".
import { edit, entriesOf, filterMembers, objectOf, replaceMember, withItems } from "../json/edit.js";
import {
  asList,
  canonical,
  isEqual,
  type Json,
  type JsonObject,
  own,
  stringsIn,
  withoutRepeats,
} from "../json/value.js";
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

/** A JSON Schema that accepts null too, unless its `enum` lacks it. */
export function withNullType(schema: JsonObject): JsonObject {
  const assertions = filterMembers(schema, isAssertion);
  const [first, ...others] = Object.keys(assertions);
  if (first === undefined) return schema;
  if (first === "anyOf" && others.length === 0) {
    return edit(schema, { anyOf: withItems(asList(schema.anyOf), [{ type: "null" }]) });
  }
  if (isComposed(schema)) {
    const annotated = filterMembers(schema, (keyword) => keyword === first || !isAssertion(keyword));
    return replaceMember(annotated, first, { anyOf: [unwrapped(assertions), { type: "null" }] });
  }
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

/** The test under `not` with which `forbid` rejects a property. With `type` in it, null stays valid. */
export function prohibitionOf(name: string): JsonObject {
  return { type: "object", required: [name] };
}

/** The property that a test under `not` rejects, if it is such a prohibition. */
export function forbiddenBy(test: Json | undefined): string | undefined {
  const [name] = stringsIn(own(test, "required"));
  return name !== undefined && isEqual(test, prohibitionOf(name)) ? name : undefined;
}

/**
 * A schema that also rejects what some tests accept. Further tests go under `allOf`, since generators mishandle `not: {
 * anyOf }`.
 */
export function withNot(schema: JsonObject, tests: readonly JsonObject[]): JsonObject {
  const present = new Set([schema, ...asList(schema.allOf)].map((member) => canonical(own(member, "not"))));
  const added = withoutRepeats(tests.filter((test) => !present.has(canonical(test))));
  const [not, ...further] = schema.not === undefined ? added : [schema.not, ...added];
  const members = further.map((test) => ({ not: test }));
  return edit(schema, { not, allOf: members.length > 0 ? withItems(asList(schema.allOf), members) : schema.allOf });
}
