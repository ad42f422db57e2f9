import { edit, filterMembers, replaceMember } from "../json/edit.js";
import { asList, isObject, type Json, type JsonObject, stringsIn } from "../json/value.js";

/**
 * What a subschema describes:
 * - `part`: the same value, always; `branch`: the same value, in some cases; `test`: a condition on it;
 * - `property`, `mapValue`, `item`, `content`: something inside the value;
 * - `definition`: nothing, until it is referred to.
 */
export type Role = "part" | "branch" | "test" | "property" | "mapValue" | "item" | "content" | "definition";

/** The keywords that hold schemas: a map of them if `isMap`, and otherwise one schema or a list. */
export const SUBSCHEMAS: ReadonlyMap<string, { role: Role; isMap?: true }> = new Map([
  ["allOf", { role: "part" }],
  ["anyOf", { role: "branch" }],
  ["oneOf", { role: "branch" }],
  ["then", { role: "branch" }],
  ["else", { role: "branch" }],
  ["dependentSchemas", { role: "branch", isMap: true }],
  ["dependencies", { role: "branch", isMap: true }],
  ["not", { role: "test" }],
  ["if", { role: "test" }],
  ["properties", { role: "property", isMap: true }],
  ["patternProperties", { role: "mapValue", isMap: true }],
  ["additionalProperties", { role: "mapValue" }],
  ["unevaluatedProperties", { role: "mapValue" }],
  ["items", { role: "item" }],
  ["prefixItems", { role: "item" }],
  ["additionalItems", { role: "item" }],
  ["unevaluatedItems", { role: "item" }],
  ["contains", { role: "item" }],
  ["propertyNames", { role: "content" }],
  ["contentSchema", { role: "content" }],
  ["$defs", { role: "definition", isMap: true }],
  ["definitions", { role: "definition", isMap: true }],
] as const);

export const UNION_KEYWORDS = ["oneOf", "anyOf"];
/** The keywords that hold a list of schemas. In older drafts, `items` may too. */
export const SCHEMA_LISTS = ["allOf", ...UNION_KEYWORDS, "prefixItems"];
export const DEFINITIONS = ["$defs", "definitions"];

/** The keywords that hold sample or allowed payloads, and whether as a list. */
export const PAYLOADS: ReadonlyMap<string, "one" | "list"> = new Map([
  ["example", "one"],
  ["default", "one"],
  ["const", "one"],
  ["examples", "list"],
  ["enum", "list"],
] as const);

/** The keywords that map a property's name to what its presence requires. */
export const DEPENDENCIES = ["dependentRequired", "dependentSchemas", "dependencies"];

/** The keywords whose value must be unique in a document. */
export const IDENTIFIERS = ["$id", "$anchor", "$dynamicAnchor"];

/** The extensions after which generators name a class. */
export const TYPE_NAMES = [
  "x-go-name",
  "x-go-type-name",
  "x-ogen-name",
  "x-ms-client-name",
  "x-class-name",
  "x-type-name",
  "x-fern-type-name",
  "x-speakeasy-name-override",
];

/** Pairs of a lower and an upper bound. */
export const BOUNDS = [
  ["minimum", "maximum"],
  ["exclusiveMinimum", "exclusiveMaximum"],
  ["minLength", "maxLength"],
  ["minItems", "maxItems"],
  ["minContains", "maxContains"],
  ["minProperties", "maxProperties"],
] as const;

const PLAIN_KEYWORDS = new Set([
  ...["title", "description", "deprecated", "example", "examples", "nullable", "x-nullable"],
  ...["format", "enum", "const", "pattern", "multipleOf", "items", "uniqueItems"],
  ...BOUNDS.flat(),
]);

/** Whether a keyword describes a scalar in the same way in every view. Any keyword not listed may matter to a rule. */
export function isPlainKeyword(keyword: string, content: Json | undefined): boolean {
  if (keyword !== "type") return PLAIN_KEYWORDS.has(keyword);
  return Array.isArray(content) ? !content.includes("object") : content !== "object";
}

const ASSERTIONS = new Set([
  ...["$ref", "$dynamicRef", "type", "enum", "const", "format", "pattern", "multipleOf", "uniqueItems", "required"],
  ...["dependentRequired", "discriminator"],
  ...BOUNDS.flat(),
  ...[...SUBSCHEMAS].filter(([, { role }]) => role !== "definition").map(([keyword]) => keyword),
]);

/** Whether a keyword affects which payloads are valid. The others are annotations. */
export function isAssertion(keyword: string): boolean {
  return ASSERTIONS.has(keyword);
}

export function isExtension(key: string): boolean {
  return key.startsWith("x-");
}

/** Whether a `$ref` is all that a schema asserts. */
export function isBareRef(schema: JsonObject): boolean {
  if (typeof schema.$ref !== "string") return false;
  for (const key in schema) if (key !== "$ref" && isAssertion(key)) return false;
  return true;
}

export function isOnlyRef(value: Json | undefined): value is { $ref: string } {
  if (!isObject(value) || typeof value.$ref !== "string") return false;
  for (const key in value) if (key !== "$ref") return false;
  return true;
}

/** The types that a schema names itself, if any. */
export function typesIn(schema: JsonObject): string[] | undefined {
  if (typeof schema.type === "string") return [schema.type];
  return Array.isArray(schema.type) ? stringsIn(schema.type) : undefined;
}

/** The values that a schema lists itself, if any. */
export function valuesIn(schema: JsonObject): Json[] | undefined {
  if (schema.const !== undefined) return [schema.const];
  return schema.enum === undefined ? undefined : asList(schema.enum);
}

/** The types that two lists both allow. Every integer is a number. */
export function commonTypes(left: readonly string[], right: readonly string[]): string[] {
  const allows = (types: readonly string[], type: string): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  return [...new Set([...left, ...right])].filter((type) => allows(left, type) && allows(right, type));
}

export function discriminatingName(schema: JsonObject): string | undefined {
  const name = isObject(schema.discriminator) ? schema.discriminator.propertyName : schema.discriminator;
  return typeof name === "string" ? name : undefined;
}

/** The extensions in which a 2.0 schema gives its discriminator value. */
export const WIRE_VALUES = ["x-discriminator-value", "x-ms-discriminator-value"] as const;

/**
 * The extension to write. A parent gets the second: openapi-generator's Jackson clients copy the first to all its
 * children.
 */
export function wireValueKey(member: JsonObject): string {
  return WIRE_VALUES[member.discriminator === undefined ? 0 : 1];
}

/** The discriminator value that a 2.0 schema declares. */
export function wireValueOf(member: JsonObject): string | undefined {
  const values = WIRE_VALUES.map((key) => member[key]);
  return values.find((value) => ["string", "number", "boolean"].includes(typeof value))?.toString();
}

export function withoutIdentifiers(schema: JsonObject): JsonObject {
  return IDENTIFIERS.some((key) => key in schema) ? filterMembers(schema, (key) => !IDENTIFIERS.includes(key)) : schema;
}

/** A new `required` is put before `properties`, where authors write it. One that has become empty is removed. */
export function withRequired(schema: JsonObject, required: Json[]): JsonObject {
  if (required.length === 0) return asList(schema.required).length > 0 ? edit(schema, { required: undefined }) : schema;
  if (schema.required !== undefined || schema.properties === undefined) return edit(schema, { required });
  return replaceMember(schema, "properties", { required, properties: schema.properties });
}

/** The keywords whose `false` closes an object. */
export const CLOSERS = ["additionalProperties", "unevaluatedProperties"];
