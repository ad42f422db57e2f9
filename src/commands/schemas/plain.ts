// Reduces a schema to JSON Schema 2020-12, in a form that Ajv's strict mode accepts.

import { formatNames } from "ajv-formats/dist/formats.js";
import type { Report } from "../../diagnostics.js";
import { edit, entriesOf, filterMembers, mapMembers, objectOf, replaceMember } from "../../json/edit.js";
import { asList, asNumber, asObject, isObject, type Json, type JsonObject, withoutRepeats } from "../../json/value.js";
import { warnOfNullFlag } from "../../normalize/upgrade.js";
import { isFlaggedNullable, withModernKeywords } from "../../openapi/dialect.js";
import { BOUNDS, SCHEMA_LISTS, SUBSCHEMAS } from "../../openapi/keywords.js";
import { labelOf, type Node } from "../../openapi/node.js";
import { withNullType } from "../../openapi/null.js";
import { patternTest, unicodePattern } from "../../openapi/pattern.js";
import type { Tree } from "../../openapi/tree.js";
import { hasJsonSchemaDialect } from "../../openapi/version.js";
import { abridged } from "../../support/words.js";

/** Returns a keyword's value as it should be written, or `undefined` if it is invalid. */
type Reader = (value: Json) => Json | undefined;

const TYPES = ["null", "boolean", "object", "array", "number", "integer", "string"];
/** No specification defines `url`, and ajv-formats' idea of it rejects localhost. */
const FORMATS: Json[] = formatNames.filter((name) => name !== "url");

const when =
  (isValid: (value: Json) => boolean): Reader =>
  (value) =>
    isValid(value) ? value : undefined;
const isSchema = (value: Json): boolean => isObject(value) || typeof value === "boolean";
const isType = (value: Json): boolean => typeof value === "string" && TYPES.includes(value);
const listOf =
  (isValid: (item: Json) => boolean, least: number): Reader =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.every(isValid) ? withoutRepeats(value) : undefined;
const text = when((value) => typeof value === "string");
const flag = when((value) => typeof value === "boolean");
const finite = when((value) => Number.isFinite(asNumber(value)));
const amount = when((value) => Number.isInteger(asNumber(value)) && (asNumber(value) as number) >= 0);
const names = listOf((name) => typeof name === "string", 0);
const mapOf =
  (read: Reader): Reader =>
  (value) =>
    isObject(value) ? mapMembers(value, (member) => read(member)) : undefined;

function subschemaReader(keyword: string, isMap: boolean): Reader {
  // A property without a proper schema is still a declared property.
  if (isMap) return mapOf((member) => (isSchema(member) ? member : true));
  return when(
    SCHEMA_LISTS.includes(keyword)
      ? (value) => Array.isArray(value) && value.length > 0 && value.every(isSchema)
      : isSchema,
  );
}

const READERS = new Map<string, Reader>([
  ...[...SUBSCHEMAS]
    .filter(
      ([keyword, { role }]) => role !== "definition" && keyword !== "additionalItems" && keyword !== "dependencies",
    )
    .map(([keyword, { isMap }]): [string, Reader] => [keyword, subschemaReader(keyword, isMap === true)]),
  ...BOUNDS.flat().map((keyword): [string, Reader] => [keyword, /imum$/.test(keyword) ? finite : amount]),
  ...["$ref", "$comment", "title", "description", "format", "contentMediaType", "contentEncoding"].map(
    (keyword): [string, Reader] => [keyword, text],
  ),
  ...["uniqueItems", "readOnly", "writeOnly", "deprecated"].map((keyword): [string, Reader] => [keyword, flag]),
  ["type", (value) => (isType(value) ? value : listOf(isType, 1)(value))],
  ["enum", listOf(() => true, 1)],
  ["const", (value) => value],
  ["default", (value) => value],
  ["examples", when(Array.isArray)],
  ["multipleOf", when((value) => (asNumber(value) ?? 0) > 0)],
  ["pattern", (value) => (typeof value === "string" ? unicodePattern(value) : undefined)],
  ["required", names],
  ["dependentRequired", mapOf(names)],
]);

/** Keywords that have no effect without another keyword. Strict mode rejects them if they stand alone. */
const NEEDS = new Map([
  ["if", ["then", "else"]],
  ["then", ["if"]],
  ["else", ["if"]],
  ["minContains", ["contains"]],
  ["maxContains", ["contains"]],
]);

/**
 * `schema` is the node's value with its subschemas converted. A keyword with an invalid value is dropped, with a
 * warning.
 */
export function toPlainSchema(schema: JsonObject, node: Node, tree: Tree, report: Report): JsonObject {
  const warn = (key: string, what: string): undefined => {
    report.add("bad-keyword", `${labelOf(node)}: ${what}, so it is not enforced.`, { container: node.value, key });
  };
  const known = mapMembers(modernized(schema), (value, keyword) => {
    const read = READERS.get(keyword);
    // A format that nobody knows is an annotation, but a strict validator refuses it.
    if (!read || (keyword === "format" && !FORMATS.includes(value))) return undefined;
    const result = read(value);
    if (result !== undefined || keyword === "examples" || keyword === "description") return result;
    const shown = abridged(JSON.stringify(value), 60);
    return warn(
      keyword,
      keyword === "pattern"
        ? `the pattern ${shown} is no ECMA-262 regular expression`
        : `${keyword} cannot be ${shown}`,
    );
  });
  const needed = filterMembers(known, (keyword) => NEEDS.get(keyword)?.some((other) => other in known) ?? true);
  const useful = withEvaluationKept(withUsefulCount(needed), known, tree);
  const plain = isObject(useful.patternProperties)
    ? withStrictPatterns(useful, useful.patternProperties, warn)
    : useful;
  if (!isFlaggedNullable(schema)) return plain;
  if (hasJsonSchemaDialect(tree.grammar.version)) {
    if (schema.nullable !== true) return plain;
    warnOfNullFlag(tree, report);
  }
  return withNullType(plain);
}

/** Converts the keywords of older drafts, which also turn up in 3.1 documents. */
function modernized(written: JsonObject): JsonObject {
  const schema = withModernKeywords(written);
  if (schema.example === undefined) return schema;
  return replaceMember(edit(schema, { examples: undefined }), "example", {
    examples: [schema.example, ...asList(schema.examples)],
  });
}

/** A lone `if`, and a `contains` that always holds, reject nothing. But `unevaluated*` accepts what they have matched. */
function withEvaluationKept(schema: JsonObject, { if: condition, contains }: JsonObject, tree: Tree): JsonObject {
  const lost = [
    schema.if === undefined && (tree.byKeyword.has("unevaluatedProperties") || tree.byKeyword.has("unevaluatedItems"))
      ? condition
      : undefined,
    schema.contains === undefined && tree.byKeyword.has("unevaluatedItems") && contains !== undefined
      ? { contains }
      : undefined,
  ].filter((each) => each !== undefined);
  if (lost.length === 0) return schema;
  return edit(schema, { allOf: [...asList(schema.allOf), { anyOf: [...lost, true] }] });
}

/** A strict validator refuses a count of `contains` that always or never holds. */
function withUsefulCount(schema: JsonObject): JsonObject {
  const [least = 1, max] = [asNumber(schema.minContains), asNumber(schema.maxContains)];
  if (schema.contains === undefined || (max === undefined ? least > 0 : least <= max)) return schema;
  const allOf = max === undefined ? schema.allOf : [...asList(schema.allOf), { not: { type: "array" } }];
  return edit(schema, { contains: undefined, minContains: undefined, maxContains: undefined, allOf });
}

/** A strict validator also refuses a property that a pattern beside it matches. Under `allOf` it means the same. */
function withStrictPatterns(
  schema: JsonObject,
  written: JsonObject,
  warn: (key: string, what: string) => undefined,
): JsonObject {
  const entries = entriesOf(written).map(([pattern, value]): [string | undefined, Json] => [
    unicodePattern(pattern) ??
      warn("patternProperties", `the pattern ${JSON.stringify(pattern)} is no ECMA-262 regular expression`),
    value,
  ]);
  const patternProperties = objectOf(entries.filter((entry): entry is [string, Json] => entry[0] !== undefined));
  const patterns = Object.keys(patternProperties).map(patternTest);
  const properties = asObject(schema.properties);
  const matched = filterMembers(properties, (name) => patterns.some((matches) => matches(name) !== false));
  // If a pattern was dropped, `additionalProperties` would reject the names that the pattern allowed.
  const additionalProperties = patterns.length < entries.length ? undefined : schema.additionalProperties;
  const result = edit(schema, { patternProperties, additionalProperties });
  if (Object.keys(matched).length === 0) return result;
  return edit(result, {
    properties: filterMembers(properties, (name) => !Object.hasOwn(matched, name)),
    allOf: [...asList(schema.allOf), { properties: matched }],
  });
}
